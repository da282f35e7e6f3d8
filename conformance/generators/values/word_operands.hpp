// The lists of rare operands and results in the field of ecGFp5. Each list is short enough to be gone through
// in full, and has each entry in plain and in Montgomery form.
//
// An entry is a set of values and not one value, since a point that has it in a chosen place exists for only
// some of them. Plain words may be p or more.
#pragma once

#include <functional>

#include "conformance/generators/values/word_columns.hpp"

namespace oddcheck::words {

template <class T>
struct Entry {
  std::string name;
  std::function<T(Random&)> draw;
  bool is_essential = false;
};
using Elements = std::vector<Entry<Words>>;
using Pairs = std::vector<Entry<Factors>>;

/// Each word is in one band, but for that of `free_place`, which is uniform. With a `free_place` of 5 there
/// is no such word.
Words in_band(const Band& band, std::size_t free_place, Random& random);

/// Results whose words are in one band. Every word but one is, and that one depends on `turn`, so that two
/// turns cover all the places.
const Elements& rare_results(std::size_t turn);

/// Operands whose square has a rare column, or a rare product of two words.
const Elements& operands_of_squares();
/// The same for two factors.
const Pairs& operands_of_products();
/// A factor that gives a rare column with this one, as it is held.
Words cofactor(const Words& held, Random& random);

/// Pairs at which a sum or a difference that is left unreduced carries twice, or just does not.
const Pairs& operands_of_sums();

/// Elements that a test for zero takes for 0 if it skips a word or a half, or lets the words cancel.
const Elements& near_zeros();

/// For inversions, Legendre symbols and square roots, which go through the conjugates and the norm: elements
/// of the base field, sparse ones, and those with a rare conjugate, norm, inverse or root.
const Elements& operands_of_inversions();

/// Each word has about this many bits and either sign, and some may be 0. Then the same holds for its
/// products.
Words short_element(std::size_t bits, Random& random);

// For lists that are made of entries for the words as they are held.
Elements in_both_forms(const Elements& held);
Pairs in_both_forms(const Pairs& held);

}  // namespace oddcheck::words
