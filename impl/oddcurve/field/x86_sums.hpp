// What the two kernels for x86-64 share. It needs no instruction that any such processor lacks.
//
// No flag lives from one asm statement to the next, so the compiler allocates registers for each by itself.
#pragma once

#include "oddcurve/base/limbs.hpp"

// Given the choice, Clang copies an operand to the stack even when it is in memory already.
#if defined(__clang__)
#define ODDCURVE_LIMB "m"
#else
#define ODDCURVE_LIMB "rm"
#endif

namespace oddcurve::internal::inline ODDCURVE_TARGET {

struct X86Sums {
  template <Word C>
  [[gnu::always_inline]] static Limbs<4> add(const Limbs<4>& first, const Limbs<4>& b) {
    Limbs<4> a = slice<4>(first);
    Word fold = 0;
    asm("addq %[b0], %[a0]\n"
        "adcq %[b1], %[a1]\n"
        "adcq %[b2], %[a2]\n"
        "adcq %[b3], %[a3]\n"
        "sbbq %[fold], %[fold]\n"
        "andq %[twice_c], %[fold]\n"
        "addq %[fold], %[a0]\n"
        "adcq $0, %[a1]\n"
        "adcq $0, %[a2]\n"
        "adcq $0, %[a3]\n"
        "sbbq %[fold], %[fold]\n"
        "andq %[twice_c], %[fold]\n"
        "addq %[fold], %[a0]\n"
        : [a0] "+&r"(a[0]), [a1] "+&r"(a[1]), [a2] "+&r"(a[2]), [a3] "+&r"(a[3]), [fold] "=&r"(fold)
        : [b0] ODDCURVE_LIMB(b[0]), [b1] ODDCURVE_LIMB(b[1]), [b2] ODDCURVE_LIMB(b[2]),
          [b3] ODDCURVE_LIMB(b[3]), [twice_c] "i"(2 * C)
        : "cc");
    return a;
  }

  template <Word C>
  [[gnu::always_inline]] static Limbs<4> subtract(const Limbs<4>& first, const Limbs<4>& b) {
    Limbs<4> a = slice<4>(first);
    Word fold = 0;
    asm("subq %[b0], %[a0]\n"
        "sbbq %[b1], %[a1]\n"
        "sbbq %[b2], %[a2]\n"
        "sbbq %[b3], %[a3]\n"
        "sbbq %[fold], %[fold]\n"
        "andq %[twice_c], %[fold]\n"
        "subq %[fold], %[a0]\n"
        "sbbq $0, %[a1]\n"
        "sbbq $0, %[a2]\n"
        "sbbq $0, %[a3]\n"
        "sbbq %[fold], %[fold]\n"
        "andq %[twice_c], %[fold]\n"
        "subq %[fold], %[a0]\n"
        : [a0] "+&r"(a[0]), [a1] "+&r"(a[1]), [a2] "+&r"(a[2]), [a3] "+&r"(a[3]), [fold] "=&r"(fold)
        : [b0] ODDCURVE_LIMB(b[0]), [b1] ODDCURVE_LIMB(b[1]), [b2] ODDCURVE_LIMB(b[2]),
          [b3] ODDCURVE_LIMB(b[3]), [twice_c] "i"(2 * C)
        : "cc");
    return a;
  }

  template <Word C>
  [[gnu::always_inline]] static Limbs<4> fold(Limbs<4> low, Word top) {
    // Bit 255 moves into `top`, which then counts multiples of 2^255.
    asm("addq %[r3], %[r3]\n"
        "adcq %[top], %[top]\n"
        "shrq $1, %[r3]\n"
        "imulq %[c], %[top], %[top]\n"
        "addq %[top], %[r0]\n"
        "adcq $0, %[r1]\n"
        "adcq $0, %[r2]\n"
        "adcq $0, %[r3]\n"
        : [r0] "+r"(low[0]), [r1] "+r"(low[1]), [r2] "+r"(low[2]), [r3] "+r"(low[3]), [top] "+r"(top)
        : [c] "i"(C)
        : "cc");
    return low;
  }

 protected:
  /// A product is low + high 2^256, and is reduced by taking this multiple of q from s = low + 2C high. The
  /// multiple comes from the top limbs of the factors and of `low`. It does not wait for s, which takes a
  /// fifth off the latency of a squaring.
  ///
  /// The top 23 bits of the factors give high/2^256 with less than 2^-22 missing, and 4C < 2^17. So the
  /// result is at most s/2^255, and short of it by less than 1 + 2^-4. Then 0 <= s - quotient q < 2^256, and
  /// that can be computed mod 2^256.
  template <Word C>
  [[gnu::always_inline]] static Word estimate_quotient(Word top_of_a, Word top_of_b, Word top_of_low) {
    return ((top_of_a >> 41) * (top_of_b >> 41) * (4 * C) + (top_of_low >> 17)) >> 46;
  }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
