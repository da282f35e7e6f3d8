// The machine word and the three operations that produce a carry.
#pragma once

#include <cstdint>

namespace oddcurve::internal {

using Word = std::uint64_t;
__extension__ using DoubleWord = unsigned __int128;

/// 1 if a < b, else 0. Processors with 64-bit words read it from a flag, without a branch.
[[gnu::always_inline]] constexpr Word is_below(Word a, Word b) { return static_cast<Word>(a < b); }

/// The low word of a + b + carry. `carry` is 0 or 1, before and after.
[[gnu::always_inline]] constexpr Word add_carry(Word a, Word b, Word& carry) {
  const Word partial = a + b;
  const Word sum = partial + carry;
  carry = is_below(partial, a) + is_below(sum, partial);
  return sum;
}

/// The low word of a - b - borrow. `borrow` is 0 or 1, before and after.
[[gnu::always_inline]] constexpr Word sub_borrow(Word a, Word b, Word& borrow) {
  const Word partial = a - b;
  const Word difference = partial - borrow;
  borrow = is_below(a, b) + is_below(partial, borrow);
  return difference;
}

/// The low word of a * b + c + carry, with the high word left in `carry`.
/// (2^64 - 1)^2 + 2 (2^64 - 1) = 2^128 - 1, so any four words fit.
[[gnu::always_inline]] constexpr Word mul_add(Word a, Word b, Word c, Word& carry) {
  const DoubleWord product = DoubleWord{a} * b;
  const Word partial = static_cast<Word>(product) + c;
  const Word sum = partial + carry;
  carry = static_cast<Word>(product >> 64) + is_below(partial, c) + is_below(sum, carry);
  return sum;
}

}  // namespace oddcurve::internal
