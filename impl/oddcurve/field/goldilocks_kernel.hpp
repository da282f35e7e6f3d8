// The steps on words that carry, for arithmetic modulo p = 2^64 - 2^32 + 1: in plain C++, and with x86-64's
// flags. goldilocks.hpp builds the field from them.
#pragma once

#include "oddcurve/base/limbs.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {
namespace goldilocks {

inline constexpr Word kPrime = 0xFFFFFFFF00000001;
/// 2^64 mod p.
inline constexpr Word kEpsilon = 0xFFFFFFFF;

/// A sum or a difference modulo 2^64.
struct Wrapped {
  Word word;
  Word worth;  ///< what the carry or borrow is worth modulo p: kEpsilon if there was one, else 0
};

/// Each use of a carry goes through here, so that the harness can watch it and drop it by itself.
[[gnu::always_inline]] constexpr Word worth_of(const Wrapped& wrapped) { return wrapped.worth; }

/// A sum of products of words: low + 2^64 middle + 2^128 top. It has at most five terms, so top is at most 4.
struct Column {
  Word low, middle, top;
};

#if ODDCURVE_USES_X86_FLAGS
namespace with_flags {

// `sbb` on a 32-bit register turns the flag into kEpsilon or 0, as in Plonky2's Goldilocks field.
[[gnu::always_inline]] inline Wrapped add(Word a, Word b) {
  Word worth = 0;
  asm("addq %2, %0\n sbbl %k1, %k1" : "+r"(a), "=r"(worth) : "r"(b) : "cc");
  return {a, worth};
}

[[gnu::always_inline]] inline Wrapped subtract(Word a, Word b) {
  Word worth = 0;
  asm("subq %2, %0\n sbbl %k1, %k1" : "+r"(a), "=r"(worth) : "r"(b) : "cc");
  return {a, worth};
}

[[gnu::always_inline]] inline void add_to_column(Column& sum, Word low, Word high) {
  asm("addq %[low], %[sum_low]\n"
      "adcq %[high], %[middle]\n"
      "adcq $0, %[top]\n"
      : [sum_low] "+&r"(sum.low), [middle] "+&r"(sum.middle), [top] "+r"(sum.top)
      : [low] "r"(low), [high] "r"(high)
      : "cc");
}

[[gnu::always_inline]] inline void double_column(Column& sum) {
  asm("addq %[low], %[low]\n"
      "adcq %[middle], %[middle]\n"
      "adcq %[top], %[top]\n"
      : [low] "+r"(sum.low), [middle] "+r"(sum.middle), [top] "+r"(sum.top)
      :
      : "cc");
}

}  // namespace with_flags
#endif

[[gnu::always_inline]] constexpr Wrapped wrapping_add(Word a, Word b) {
#if ODDCURVE_USES_X86_FLAGS
  if (!std::is_constant_evaluated()) {
    return with_flags::add(a, b);
  }
#endif
  const Word sum = a + b;
  return {sum, Mask::if_less(sum, a).keep(kEpsilon)};
}

[[gnu::always_inline]] constexpr Wrapped wrapping_subtract(Word a, Word b) {
#if ODDCURVE_USES_X86_FLAGS
  if (!std::is_constant_evaluated()) {
    return with_flags::subtract(a, b);
  }
#endif
  return {a - b, Mask::if_less(a, b).keep(kEpsilon)};
}

/// The column that holds a b.
[[gnu::always_inline]] constexpr Column column_of(Word a, Word b) {
  Word high = 0;
  // No carry: both addends are 0.
  const Word low = mul_add(a, b, 0, high);
  return {low, high, 0};
}

/// sum += a b
[[gnu::always_inline]] inline void accumulate(Column& sum, Word a, Word b) {
#if ODDCURVE_USES_X86_FLAGS
  const Column product = column_of(a, b);
  with_flags::add_to_column(sum, product.low, product.middle);
#else
  Word high = 0;
  sum.low = mul_add(a, b, sum.low, high);
  Word carry = 0;
  sum.middle = add_carry(sum.middle, high, carry);
  sum.top += carry;
#endif
}

/// sum += sum
[[gnu::always_inline]] inline void double_column(Column& sum) {
#if ODDCURVE_USES_X86_FLAGS
  with_flags::double_column(sum);
#else
  Word carry = 0;
  sum.low = add_carry(sum.low, sum.low, carry);
  sum.middle = add_carry(sum.middle, sum.middle, carry);
  sum.top = 2 * sum.top + carry;
#endif
}

}  // namespace goldilocks
}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
