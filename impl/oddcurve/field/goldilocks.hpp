// The integers modulo p = 2^64 - 2^32 + 1, which are the coefficients of ecGFp5's field.
//
// Each function takes and returns any word with the right residue, so a value below 2^32 - 1 has two forms.
// Modulo p, 2^64 = epsilon = 2^32 - 1 and 2^96 = -1.
//
// The reductions are those of Plonky2's Goldilocks field (github.com/0xPolygonZero/plonky2): words that may
// be p or more, a second correction in sums and differences, and the order of the steps in `reduce`.
#pragma once

#include "oddcurve/base/invariant.hpp"
#include "oddcurve/field/goldilocks_kernel.hpp"
#include "oddcurve/field/modular.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {
namespace goldilocks {

inline constexpr Modulus<1> kModulus = make_modulus_vartime<1>({kPrime});

/// The value in 0..p-1.
constexpr Word reduced(Word a) { return reduce_once(Limbs<1>{a}, 0, kModulus)[0]; }

[[gnu::always_inline]] constexpr Word add(Word a, Word b) {
  const Wrapped first = wrapping_add(a, b);
  const Wrapped second = wrapping_add(first.word, worth_of(first));
  // After a second carry the word is below epsilon, so this addition stays within it.
  return second.word + worth_of(second);
}

[[gnu::always_inline]] constexpr Word subtract(Word a, Word b) {
  const Wrapped first = wrapping_subtract(a, b);
  const Wrapped second = wrapping_subtract(first.word, worth_of(first));
  // After a second borrow the word is at least p, so this subtraction stays within it.
  return second.word - worth_of(second);
}

/// With middle = m + 2^32 h, the column is low - (h + 2^32 top) + epsilon m. This is Plonky2's
/// reduction of a product, with a third word.
[[gnu::always_inline]] constexpr Word reduce(const Column& column) {
  if constexpr (kAssertsInvariants) {
    require(column.top <= 4);
  }
  const Wrapped difference = wrapping_subtract(column.low, (column.middle >> 32) + (column.top << 32));
  // What was taken is below 2^35, so after a borrow the word is far above epsilon.
  const Word rest = difference.word - worth_of(difference);
  const Wrapped sum = wrapping_add(rest, (column.middle << 32) - (column.middle & kEpsilon));
  // What was added is at most epsilon^2, so after a carry the word has room for epsilon.
  return sum.word + worth_of(sum);
}

/// As `reduce`, in the order (low - epsilon) + (epsilon m + epsilon - h). A power is a chain of these, and
/// this way the low word, which is ready first, takes its borrow while the other is still being multiplied.
[[gnu::always_inline]] constexpr Word multiply(Word a, Word b) {
  const Column product = column_of(a, b);
  const Wrapped difference = wrapping_subtract(product.low, kEpsilon);
  const Word rest = difference.word - worth_of(difference);
  // 2^32 m + (epsilon - h), less m. That is at most epsilon^2 + epsilon, so after a carry there is room.
  const Word upper = (std::rotl(product.middle, 32) ^ kEpsilon) - (product.middle & kEpsilon);
  const Wrapped sum = wrapping_add(rest, upper);
  return sum.word + worth_of(sum);
}

[[gnu::always_inline]] constexpr Word multiply_small(Word a, std::uint32_t factor) {
  const Column product = column_of(a, factor);
  const Wrapped sum = wrapping_add(product.low, product.middle * kEpsilon);
  // The middle word is below 2^32, so as in `reduce` there is room.
  return sum.word + worth_of(sum);
}

/// a/2 is the upper 63 bits of a, plus (p + 1)/2 if a is odd. Those sum to less than 2^64.
constexpr Word half(Word a) { return (a >> 1) + Mask::from_low_bit(a).keep(kPrime / 2 + 1); }

}  // namespace goldilocks
}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
