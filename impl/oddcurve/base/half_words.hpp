// The operations of word.hpp from 32-bit halves, for processors with no product of 128 bits. No two words are
// compared, since compilers for such processors do that with a branch.
#pragma once

#include "oddcurve/base/target.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

[[gnu::always_inline]] constexpr Word low_half(Word word) { return static_cast<std::uint32_t>(word); }
[[gnu::always_inline]] constexpr Word high_half(Word word) { return word >> 32; }

/// What a sum of halves passes on to the next.
[[gnu::always_inline]] constexpr Word carry_of(Word sum) { return sum >> 32; }

[[gnu::always_inline]] constexpr Word add_carry(Word a, Word b, Word& carry) {
  const Word low = low_half(a) + low_half(b) + carry;
  const Word high = high_half(a) + high_half(b) + carry_of(low);
  carry = carry_of(high);
  return (high << 32) | low_half(low);
}

[[gnu::always_inline]] constexpr Word sub_borrow(Word a, Word b, Word& borrow) {
  const Word low = low_half(a) - low_half(b) - borrow;
  const Word high = high_half(a) - high_half(b) - (carry_of(low) & 1);
  borrow = carry_of(high) & 1;
  return (high << 32) | low_half(low);
}

/// Each line is a product of two halves plus two more, which fits a word.
[[gnu::always_inline]] constexpr Word mul_add(Word a, Word b, Word c, Word& carry) {
  const Word bottom = low_half(a) * low_half(b) + low_half(c) + low_half(carry);
  const Word left = high_half(a) * low_half(b) + high_half(c) + carry_of(bottom);
  const Word right = low_half(a) * high_half(b) + high_half(carry) + low_half(left);
  carry = high_half(a) * high_half(b) + carry_of(left) + carry_of(right);
  return (right << 32) | low_half(bottom);
}

[[gnu::always_inline]] constexpr Word is_below(Word a, Word b) {
  return ((~a & b) | (~(a ^ b) & (a - b))) >> 63;
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
