// The machine word and the three operations that produce a carry.
#pragma once

#include <cstdint>

namespace oddcurve::internal {

using Word = std::uint64_t;
__extension__ using DoubleWord = unsigned __int128;

/// The low word of a + b + carry. `carry` is 0 or 1, before and after.
[[gnu::always_inline]] constexpr Word add_carry(Word a, Word b, Word& carry) {
  const DoubleWord sum = DoubleWord{a} + b + carry;
  carry = static_cast<Word>(sum >> 64);
  return static_cast<Word>(sum);
}

/// The low word of a - b - borrow. `borrow` is 0 or 1, before and after.
[[gnu::always_inline]] constexpr Word sub_borrow(Word a, Word b, Word& borrow) {
  const DoubleWord difference = DoubleWord{a} - b - borrow;
  borrow = static_cast<Word>(difference >> 64) & 1;
  return static_cast<Word>(difference);
}

/// The low word of a * b + c + carry, with the high word left in `carry`.
/// (2^64 - 1)^2 + 2 (2^64 - 1) = 2^128 - 1, so any four words fit.
[[gnu::always_inline]] constexpr Word mul_add(Word a, Word b, Word c, Word& carry) {
  const DoubleWord sum = DoubleWord{a} * b + c + carry;
  carry = static_cast<Word>(sum >> 64);
  return static_cast<Word>(sum);
}

}  // namespace oddcurve::internal
