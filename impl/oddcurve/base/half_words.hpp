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

#if defined(__arm__) && defined(__ARM_FEATURE_DSP) && __ARM_ARCH >= 6
#define ODDCURVE_USES_UMAAL 1
/// Each line of `mul_add` is one instruction here, which the compiler does not find by itself.
[[gnu::always_inline]] inline Word mul_add_by_umaal(Word a, Word b, Word c, Word& carry) {
  using Half = std::uint32_t;
  const auto step = [](Half & low, Half & high, Word x, Word y) __attribute__((always_inline)) {
    asm("umaal %0, %1, %2, %3"
        : "+r"(low), "+r"(high)
        : "r"(static_cast<Half>(x)), "r"(static_cast<Half>(y)));
  };
  auto first = static_cast<Half>(c);
  auto second = static_cast<Half>(high_half(c));
  auto third = static_cast<Half>(carry);
  auto fourth = static_cast<Half>(high_half(carry));
  step(first, third, a, b);
  step(second, third, high_half(a), b);
  step(second, fourth, a, high_half(b));
  step(third, fourth, high_half(a), high_half(b));
  carry = Word{fourth} << 32 | third;
  return Word{second} << 32 | first;
}
#else
#define ODDCURVE_USES_UMAAL 0
#endif

#if ODDCURVE_USES_UMAAL
#define ODDCURVE_MUL_ADD [[gnu::always_inline]]
#else
#define ODDCURVE_MUL_ADD ODDCURVE_INLINED_UNLESS_SMALL
#endif

/// Each line is a product of two halves plus two more, which fits a word.
ODDCURVE_MUL_ADD constexpr Word mul_add(Word a, Word b, Word c, Word& carry) {
#if ODDCURVE_USES_UMAAL
  if (!std::is_constant_evaluated()) {
    return mul_add_by_umaal(a, b, c, carry);
  }
#endif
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
