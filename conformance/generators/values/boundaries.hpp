// The values at which limb code modulo 2^n - c takes a rare carry, as a short list that can be gone through
// in full.
//
// Such code holds a value v as v, v + q or v + 2q, and folds what overflows back in as a multiple of c. A
// carry runs through a whole limb only if the held value ends just over a multiple of that limb's end, and a
// borrow only if it ends just under one. "Just" is by less than what was folded in, which differs from one
// function to the next, so there is a band of offsets for each small multiple of c.
#pragma once

#include "conformance/generators/values/values.hpp"

namespace oddcheck {

struct Boundary {
  std::string name;
  /// The values are j 2^bit plus an offset. With bit 0 they are the offset alone, which is a boundary of
  /// every radix.
  std::size_t bit;
  /// The offset is from `least` up to `end`, without it. Both may be negative.
  Integer least, end;
  /// Whether it is among the few that are tried where cases are too costly for all.
  bool is_essential = false;
  /// Which j are drawn: any, or the lowest or the highest sixteenth.
  enum class Multiples : std::uint8_t { kAny, kLowest, kHighest } multiples = Multiples::kAny;

  /// A boundary has many values, and an equation has a usable root for only some of them.
  [[nodiscard]] Integer draw(const Range& range, Random& random) const;
};

/// Round 0, where a value has the most ways to be held.
std::vector<Boundary> boundaries_at_zero(const Range& range);
/// At the ends of limbs of 64, 32, 51 and 25.5 bits.
std::vector<Boundary> boundaries_at_limbs(const Range& range);

/// For a sum or a difference whose overflow is folded back in, with a carry or a borrow through all the limbs
/// below the top one of any radix. The operands all but always wrap round the modulus.
std::vector<Boundary> boundaries_of_folds(const Range& range);

/// The bit positions at which a carry within an unreduced product is rare: the ends of its upper limbs.
std::vector<std::size_t> product_boundaries(const Range& range);

/// A factor whose product with `other` is just over a multiple of 2^bit as an integer, or just under one.
/// With no other factor, a value whose square is. Empty if the product cannot be that large.
std::optional<Integer> factor_to_boundary(const Range& range, const std::optional<Integer>& other,
                                          std::size_t bit, bool is_over, Random& random);

}  // namespace oddcheck
