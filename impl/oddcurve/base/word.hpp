// The three operations on words that produce a carry.
#pragma once

#include "oddcurve/base/target.hpp"

#if ODDCURVE_USES_HALF_WORDS
#include "oddcurve/base/half_words.hpp"
#else

namespace oddcurve::internal::inline ODDCURVE_TARGET {

__extension__ using DoubleWord = unsigned __int128;

/// 1 if a < b, else 0. Processors with 64-bit words read it from a flag, without a branch.
[[gnu::always_inline]] constexpr Word is_below(Word a, Word b) { return static_cast<Word>(a < b); }

/// The low word of a + b + carry. `carry` is 0 or 1, before and after.
[[gnu::always_inline]] constexpr Word add_carry(Word a, Word b, Word& carry) {
#if ODDCURVE_USES_X86_FLAGS
  if (!std::is_constant_evaluated()) {
    unsigned long long total = 0;
    carry = __builtin_ia32_addcarryx_u64(static_cast<unsigned char>(carry), a, b, &total);
    return total;
  }
#endif
  const Word partial = a + b;
  const Word sum = partial + carry;
  carry = is_below(partial, a) + is_below(sum, partial);
  return sum;
}

/// The low word of a - b - borrow. `borrow` is 0 or 1, before and after.
[[gnu::always_inline]] constexpr Word sub_borrow(Word a, Word b, Word& borrow) {
#if ODDCURVE_USES_X86_FLAGS
  if (!std::is_constant_evaluated()) {
    unsigned long long rest = 0;
#if defined(__clang__)
    borrow = __builtin_ia32_subborrow_u64(static_cast<unsigned char>(borrow), a, b, &rest);
#else
    borrow = __builtin_ia32_sbb_u64(static_cast<unsigned char>(borrow), a, b, &rest);
#endif
    return rest;
  }
#endif
  const Word partial = a - b;
  const Word difference = partial - borrow;
  borrow = is_below(a, b) + is_below(partial, borrow);
  return difference;
}

#if ODDCURVE_USES_X86_FLAGS
/// GCC would take each carry out of the flags and add it as a word.
[[gnu::always_inline]] inline Word mul_add_with_flags(Word a, Word b, Word c, Word& carry) {
  Word low = 0;
  Word high = 0;
#if ODDCURVE_USES_ADX
  asm("mulxq %2, %0, %1" : "=r"(low), "=r"(high) : "r"(a), "d"(b));
#else
  asm("mulq %3" : "=a"(low), "=d"(high) : "0"(a), "r"(b) : "cc");
#endif
  const auto add = [&](Word addend) __attribute__((always_inline)) {
    if (__builtin_constant_p(addend) == 0 || addend != 0) {
      asm("addq %2, %0\n adcq $0, %1" : "+r"(low), "+r"(high) : "r"(addend) : "cc");
    }
  };
  add(c);
  add(carry);
  carry = high;
  return low;
}
#endif

/// The low word of a * b + c + carry, with the high word left in `carry`.
/// (2^64 - 1)^2 + 2 (2^64 - 1) = 2^128 - 1, so any four words fit.
[[gnu::always_inline]] constexpr Word mul_add(Word a, Word b, Word c, Word& carry) {
#if ODDCURVE_USES_X86_FLAGS
  if (!std::is_constant_evaluated()) {
    return mul_add_with_flags(a, b, c, carry);
  }
#endif
  const DoubleWord product = DoubleWord{a} * b;
  const Word partial = static_cast<Word>(product) + c;
  const Word sum = partial + carry;
  carry = static_cast<Word>(product >> 64) + is_below(partial, c) + is_below(sum, carry);
  return sum;
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET

#endif
