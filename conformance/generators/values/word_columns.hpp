// Factors whose words multiply to a chosen integer, before any reduction.
//
// Word k of a product xy is a *column*: the sum of the five terms x_i y_j with i + j = k or k + 5, where the
// terms that wrap round count three times. A square has three terms in each column, and two of them count
// twice. Code adds the terms up in three words. Its rare carries depend on that integer, which the reduced
// word does not show.
#pragma once

#include <string>

#include "conformance/generators/values/words.hpp"

namespace oddcheck::words {

/// Where code applies the weights 2, 3 and 6.
enum class Weighing : std::uint8_t {
  kOnTerms,    ///< to each term as an integer
  kLater,      ///< to the sum of the terms, which is therefore added up without them
  kWrapLater,  ///< in a square: the 2 to each term, and the 3 later
  kOnLeft,     ///< to the left word, modulo p, before the product
  kOnRight,
};

struct Term {
  std::size_t left, right;
  Word weight;
};

/// Some terms of one column.
struct ColumnSum {
  std::string name;
  bool is_square;
  Weighing weighing;
  std::vector<Term> terms;
  /// The column's other terms. They are made 0, so that the sum comes up in whatever order code adds.
  std::vector<Term> zeroed{};
};

/// What is asked of the two low words of a sum. Each draws the word; the low one is told all that is above
/// it.
struct SumShape {
  std::string name;
  /// Null if the word may be anything.
  Word (*low)(Random&, Wide above);
  Word (*middle)(Random&);
};

/// In rising order of their left words.
std::vector<Term> terms_of_column(bool is_square, std::size_t column);

/// The rare shapes that one product of two words can be given.
const std::vector<SumShape>& shapes_of_terms();
/// All those of one of the two words alone, and some of both at once.
const std::vector<SumShape>& shapes_of_whole_sums();
/// Those at which one addition of a term carries, or just fails to carry, through a whole word.
const std::vector<SumShape>& shapes_of_carries();

struct Factors {
  Words left, right;  ///< equal for a square
};

/// The sum as an integer.
Integer value_of(const ColumnSum& sum, const Factors& factors);

/// Reduced words for which the sum has the shape. Empty if a few hundred tries find none, as when the terms
/// are too few for the shape. A product may be given its left factor.
std::optional<Factors> factors_for(const ColumnSum& sum, const SumShape& shape, Random& random,
                                   const std::optional<Words>& left = std::nullopt);

}  // namespace oddcheck::words
