// The operations and bounds of PortableKernel, for any x86-64.
//
// `mul` overwrites the flags, so no chain of carries can run past one. Products are therefore summed column
// by column, in three words.
#pragma once

#include "oddcurve/field/x86_sums.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

struct MulqKernel : X86Sums {
  [[gnu::always_inline]] static Limbs<8> multiply(const Limbs<4>& a, const Limbs<4>& b) {
    Limbs<8> r{};
    r[0] = product(a[0], b[0], r[1]);
    r[2] = product_onto(r[1], a[0], b[1]);
    ODDCURVE_UNROLL
    for (std::size_t k = 1; k < 6; ++k) {
      ODDCURVE_UNROLL
      for (std::size_t i = 0; i < 4; ++i) {
        if (i <= k && k - i < 4 && !(k == 1 && i == 0)) {
          accumulate(r[k], r[k + 1], r[k + 2], a[i], b[k - i]);
        }
      }
    }
    accumulate_last(r[6], r[7], a[3], b[3]);
    return r;
  }

  [[gnu::always_inline]] static Limbs<8> square(const Limbs<4>& a) {
    // The six products a[i] a[j] with i < j. After each, the sum has room in the words that it has reached.
    Limbs<8> r{};
    r[1] = product(a[0], a[1], r[2]);
    r[3] = product_onto(r[2], a[0], a[2]);
    r[4] = product_onto(r[3], a[0], a[3]);
    accumulate(r[3], r[4], r[5], a[1], a[2]);
    accumulate_last(r[4], r[5], a[1], a[3]);
    r[6] = product_onto(r[5], a[2], a[3]);
    asm("addq %[r1], %[r1]\n"
        "adcq %[r2], %[r2]\n"
        "adcq %[r3], %[r3]\n"
        "adcq %[r4], %[r4]\n"
        "adcq %[r5], %[r5]\n"
        "adcq %[r6], %[r6]\n"
        "adcq $0, %[r7]\n"
        : [r1] "+r"(r[1]), [r2] "+r"(r[2]), [r3] "+r"(r[3]), [r4] "+r"(r[4]), [r5] "+r"(r[5]),
          [r6] "+r"(r[6]), [r7] "+r"(r[7])
        :
        : "cc");
    // Two squares wait in registers for each chain, and `saved` takes the carry from one chain to the other.
    Word saved = 0;
    r[0] = product(a[0], a[0], saved);
    Word high = 0;
    Word low = product(a[1], a[1], high);
    asm("addq %[saved], %[r1]\n"
        "adcq %[low], %[r2]\n"
        "adcq %[high], %[r3]\n"
        "sbbq %[saved], %[saved]\n"
        : [r1] "+&r"(r[1]), [r2] "+&r"(r[2]), [r3] "+&r"(r[3]), [saved] "+r"(saved)
        : [low] "r"(low), [high] "r"(high)
        : "cc");
    Word middle = 0;
    // A square is never -1 modulo 4, so its low word has room for the carry.
    const Word first = product(a[2], a[2], middle) - saved;
    low = product(a[3], a[3], high);
    asm("addq %[first], %[r4]\n"
        "adcq %[middle], %[r5]\n"
        "adcq %[low], %[r6]\n"
        "adcq %[high], %[r7]\n"
        : [r4] "+&r"(r[4]), [r5] "+&r"(r[5]), [r6] "+&r"(r[6]), [r7] "+r"(r[7])
        : [first] "r"(first), [middle] "r"(middle), [low] "r"(low), [high] "r"(high)
        : "cc");
    return r;
  }

  template <Word C>
  [[gnu::always_inline]] static Limbs<4> multiply_reduced(const Limbs<4>& a, const Limbs<4>& b) {
    return reduce<C>(multiply(a, b), a[3], b[3]);
  }

  template <Word C>
  [[gnu::always_inline]] static Limbs<4> square_reduced(const Limbs<4>& a) {
    return reduce<C>(square(a), a[3], a[3]);
  }

  template <Word C>
  [[gnu::always_inline]] static Limbs<4> multiply_small(const Limbs<4>& a, std::uint32_t factor) {
    Limbs<4> low{};
    low[0] = product(a[0], factor, low[1]);
    low[2] = product_onto(low[1], a[1], factor);
    low[3] = product_onto(low[2], a[2], factor);
    const Word top = product_onto(low[3], a[3], factor);
    return fold<C>(low, top);
  }

 private:
  /// The products with the upper limbs 0 and 2 do not overlap, nor do those with 1 and 3. So each pair is one
  /// chain, and the second chain has a free place for the quotient's term.
  template <Word C>
  [[gnu::always_inline]] static Limbs<4> reduce(const Limbs<8>& wide, Word top_of_a, Word top_of_b) {
    Limbs<4> r = slice<4>(wide);
    const Word quotient = estimate_quotient<C>(top_of_a, top_of_b, r[3]);
    Limbs<4> even{};
    even[0] = product(wide[4], 2 * C, even[1]);
    even[2] = product(wide[6], 2 * C, even[3]);
    add_wrapping(r, even);
    Limbs<4> odd{quotient * C, 0, 0, wide[7] * (2 * C) + (quotient << 63)};
    odd[1] = product(wide[5], 2 * C, odd[2]);
    add_wrapping(r, odd);
    return r;
  }

  /// r += b mod 2^256
  [[gnu::always_inline]] static void add_wrapping(Limbs<4>& r, const Limbs<4>& b) {
    asm("addq %[b0], %[r0]\n"
        "adcq %[b1], %[r1]\n"
        "adcq %[b2], %[r2]\n"
        "adcq %[b3], %[r3]\n"
        : [r0] "+&r"(r[0]), [r1] "+&r"(r[1]), [r2] "+&r"(r[2]), [r3] "+r"(r[3])
        : [b0] "r"(b[0]), [b1] "r"(b[1]), [b2] "r"(b[2]), [b3] "r"(b[3])
        : "cc");
  }

  /// The low word of a b.
  [[gnu::always_inline]] static Word product(Word a, Word b, Word& high) {
    asm("mulq %[b]" : "+a"(a), "=d"(high) : [b] "r"(b) : "cc");
    return a;
  }

  /// Adds a b to the one word `low`, and returns the high word of the sum.
  [[gnu::always_inline]] static Word product_onto(Word& low, Word a, const Word& b) {
    Word high = 0;
    asm("mulq %[b]\n"
        "addq %%rax, %[low]\n"
        "adcq $0, %%rdx\n"
        : "+a"(a), "=d"(high), [low] "+r"(low)
        : [b] ODDCURVE_LIMB(b)
        : "cc");
    return high;
  }

  /// Adds a b to three words.
  [[gnu::always_inline]] static void accumulate(Word& low, Word& middle, Word& top, Word a, const Word& b) {
    asm("mulq %[b]\n"
        "addq %%rax, %[low]\n"
        "adcq %%rdx, %[middle]\n"
        "adcq $0, %[top]\n"
        : "+a"(a), [low] "+r"(low), [middle] "+r"(middle), [top] "+r"(top)
        : [b] ODDCURVE_LIMB(b)
        : "rdx", "cc");
  }

  /// Adds a b to two words that have room for it.
  [[gnu::always_inline]] static void accumulate_last(Word& low, Word& high, Word a, const Word& b) {
    asm("mulq %[b]\n"
        "addq %%rax, %[low]\n"
        "adcq %%rdx, %[high]\n"
        : "+a"(a), [low] "+r"(low), [high] "+r"(high)
        : [b] ODDCURVE_LIMB(b)
        : "rdx", "cc");
  }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
