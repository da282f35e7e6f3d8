// The operations and bounds of PortableKernel, for AArch64.
//
// Its multiplications leave the flags alone, so they are written in C++, and only the chains of carries in
// assembly. No flag lives from one asm statement to the next.
#pragma once

#include "oddcurve/base/limbs.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

struct Arm64Kernel {
  template <Word C>
  [[gnu::always_inline]] static Limbs<4> add(const Limbs<4>& a, const Limbs<4>& b) {
    Limbs<4> r{};
    Word fold = 0;
    asm("adds %[r0], %[a0], %[b0]\n"
        "adcs %[r1], %[a1], %[b1]\n"
        "adcs %[r2], %[a2], %[b2]\n"
        "adcs %[r3], %[a3], %[b3]\n"
        "csel %[fold], %[twice_c], xzr, cs\n"
        "adds %[r0], %[r0], %[fold]\n"
        "adcs %[r1], %[r1], xzr\n"
        "adcs %[r2], %[r2], xzr\n"
        "adcs %[r3], %[r3], xzr\n"
        "csel %[fold], %[twice_c], xzr, cs\n"
        "add %[r0], %[r0], %[fold]\n"
        : [r0] "=&r"(r[0]), [r1] "=&r"(r[1]), [r2] "=&r"(r[2]), [r3] "=&r"(r[3]), [fold] "=&r"(fold)
        : [a0] "r"(a[0]), [a1] "r"(a[1]), [a2] "r"(a[2]), [a3] "r"(a[3]), [b0] "r"(b[0]), [b1] "r"(b[1]),
          [b2] "r"(b[2]), [b3] "r"(b[3]), [twice_c] "r"(2 * C)
        : "cc");
    return r;
  }

  /// The carry flag is clear after a borrow.
  template <Word C>
  [[gnu::always_inline]] static Limbs<4> subtract(const Limbs<4>& a, const Limbs<4>& b) {
    Limbs<4> r{};
    Word fold = 0;
    asm("subs %[r0], %[a0], %[b0]\n"
        "sbcs %[r1], %[a1], %[b1]\n"
        "sbcs %[r2], %[a2], %[b2]\n"
        "sbcs %[r3], %[a3], %[b3]\n"
        "csel %[fold], %[twice_c], xzr, cc\n"
        "subs %[r0], %[r0], %[fold]\n"
        "sbcs %[r1], %[r1], xzr\n"
        "sbcs %[r2], %[r2], xzr\n"
        "sbcs %[r3], %[r3], xzr\n"
        "csel %[fold], %[twice_c], xzr, cc\n"
        "sub %[r0], %[r0], %[fold]\n"
        : [r0] "=&r"(r[0]), [r1] "=&r"(r[1]), [r2] "=&r"(r[2]), [r3] "=&r"(r[3]), [fold] "=&r"(fold)
        : [a0] "r"(a[0]), [a1] "r"(a[1]), [a2] "r"(a[2]), [a3] "r"(a[3]), [b0] "r"(b[0]), [b1] "r"(b[1]),
          [b2] "r"(b[2]), [b3] "r"(b[3]), [twice_c] "r"(2 * C)
        : "cc");
    return r;
  }

  [[gnu::always_inline]] static Limbs<8> multiply(const Limbs<4>& a, const Limbs<4>& b) {
    Limbs<8> r{};
    r[4] = first_row(a, b[0], r[0], r[1], r[2], r[3]);
    r[5] = add_row(a, b[1], r[1], r[2], r[3], r[4]);
    r[6] = add_row(a, b[2], r[2], r[3], r[4], r[5]);
    r[7] = add_row(a, b[3], r[3], r[4], r[5], r[6]);
    return r;
  }

  [[gnu::always_inline]] static Limbs<8> square(const Limbs<4>& a) {
    // The six products a[i] a[j] with i < j, in two chains. Their sum is below 2^448.
    Limbs<8> r{a[0] * a[0], a[0] * a[1], a[0] * a[2],     a[0] * a[3],
               a[1] * a[3], a[2] * a[3], high(a[2], a[3])};
    asm("adds %[r2], %[r2], %[h01]\n"
        "adcs %[r3], %[r3], %[h02]\n"
        "adcs %[r4], %[r4], %[h03]\n"
        "adcs %[r5], %[r5], %[h13]\n"
        "adc %[r6], %[r6], xzr\n"
        "adds %[r3], %[r3], %[l12]\n"
        "adcs %[r4], %[r4], %[h12]\n"
        "adcs %[r5], %[r5], xzr\n"
        "adc %[r6], %[r6], xzr\n"
        : [r2] "+&r"(r[2]), [r3] "+&r"(r[3]), [r4] "+&r"(r[4]), [r5] "+&r"(r[5]), [r6] "+&r"(r[6])
        : [h01] "r"(high(a[0], a[1])), [h02] "r"(high(a[0], a[2])), [h03] "r"(high(a[0], a[3])),
          [h13] "r"(high(a[1], a[3])), [l12] "r"(a[1] * a[2]), [h12] "r"(high(a[1], a[2]))
        : "cc");
    // Twice that sum, plus the four squares.
    r[7] = high(a[3], a[3]);
    asm("adds %[r1], %[r1], %[r1]\n"
        "adcs %[r2], %[r2], %[r2]\n"
        "adcs %[r3], %[r3], %[r3]\n"
        "adcs %[r4], %[r4], %[r4]\n"
        "adcs %[r5], %[r5], %[r5]\n"
        "adcs %[r6], %[r6], %[r6]\n"
        "adc %[r7], %[r7], xzr\n"
        "adds %[r1], %[r1], %[h0]\n"
        "adcs %[r2], %[r2], %[l1]\n"
        "adcs %[r3], %[r3], %[h1]\n"
        "adcs %[r4], %[r4], %[l2]\n"
        "adcs %[r5], %[r5], %[h2]\n"
        "adcs %[r6], %[r6], %[l3]\n"
        "adc %[r7], %[r7], xzr\n"
        : [r1] "+&r"(r[1]), [r2] "+&r"(r[2]), [r3] "+&r"(r[3]), [r4] "+&r"(r[4]), [r5] "+&r"(r[5]),
          [r6] "+&r"(r[6]), [r7] "+&r"(r[7])
        : [h0] "r"(high(a[0], a[0])), [l1] "r"(a[1] * a[1]), [h1] "r"(high(a[1], a[1])),
          [l2] "r"(a[2] * a[2]), [h2] "r"(high(a[2], a[2])), [l3] "r"(a[3] * a[3])
        : "cc");
    return r;
  }

  template <Word C>
  [[gnu::always_inline]] static Limbs<4> multiply_reduced(const Limbs<4>& a, const Limbs<4>& b) {
    return reduce<C>(multiply(a, b));
  }

  template <Word C>
  [[gnu::always_inline]] static Limbs<4> square_reduced(const Limbs<4>& a) {
    return reduce<C>(square(a));
  }

  template <Word C>
  [[gnu::always_inline]] static Limbs<4> multiply_small(const Limbs<4>& a, std::uint32_t factor) {
    Limbs<4> low{};
    const Word top = first_row(a, factor, low[0], low[1], low[2], low[3]);
    return fold<C>(low, top);
  }

  template <Word C>
  [[gnu::always_inline]] static Limbs<4> fold(Limbs<4> low, Word top) {
    const Word excess = (top << 1) | (low[3] >> 63);
    low[3] &= ~Word{0} >> 1;
    asm("adds %[r0], %[r0], %[term]\n"
        "adcs %[r1], %[r1], xzr\n"
        "adcs %[r2], %[r2], xzr\n"
        "adc %[r3], %[r3], xzr\n"
        : [r0] "+r"(low[0]), [r1] "+r"(low[1]), [r2] "+r"(low[2]), [r3] "+r"(low[3])
        : [term] "r"(excess * factor_in_register(C))
        : "cc");
    return low;
  }

 private:
  /// The high word of a b.
  [[gnu::always_inline]] static Word high(Word a, Word b) {
    return static_cast<Word>(DoubleWord{a} * b >> 64);
  }

  /// The compiler would multiply by a constant in up to four shifts and additions.
  [[gnu::always_inline]] static Word factor_in_register(Word constant) { return opaque(constant); }

  template <Word C>
  [[gnu::always_inline]] static Limbs<4> reduce(const Limbs<8>& wide) {
    Limbs<4> low = slice<4>(wide);
    const Word top = add_row(slice<4, 4>(wide), factor_in_register(2 * C), low[0], low[1], low[2], low[3]);
    return fold<C>(low, top);
  }

  /// r = a * factor. Returns the fifth limb.
  [[gnu::always_inline]] static Word first_row(const Limbs<4>& a, Word factor, Word& r0, Word& r1, Word& r2,
                                               Word& r3) {
    r0 = a[0] * factor;
    r1 = a[1] * factor;
    r2 = a[2] * factor;
    r3 = a[3] * factor;
    Word top = high(a[3], factor);
    add_high_words(a, factor, r1, r2, r3, top);
    return top;
  }

  /// r += a * factor. Returns the fifth limb.
  [[gnu::always_inline]] static Word add_row(const Limbs<4>& a, Word factor, Word& r0, Word& r1, Word& r2,
                                             Word& r3) {
    Word top = high(a[3], factor);
    asm("adds %[r0], %[r0], %[l0]\n"
        "adcs %[r1], %[r1], %[l1]\n"
        "adcs %[r2], %[r2], %[l2]\n"
        "adcs %[r3], %[r3], %[l3]\n"
        "adc %[top], %[top], xzr\n"
        : [r0] "+&r"(r0), [r1] "+&r"(r1), [r2] "+&r"(r2), [r3] "+r"(r3), [top] "+r"(top)
        : [l0] "r"(a[0] * factor), [l1] "r"(a[1] * factor), [l2] "r"(a[2] * factor), [l3] "r"(a[3] * factor)
        : "cc");
    add_high_words(a, factor, r1, r2, r3, top);
    return top;
  }

  /// Those of the first three products of a row.
  [[gnu::always_inline]] static void add_high_words(const Limbs<4>& a, Word factor, Word& r1, Word& r2,
                                                    Word& r3, Word& top) {
    asm("adds %[r1], %[r1], %[h0]\n"
        "adcs %[r2], %[r2], %[h1]\n"
        "adcs %[r3], %[r3], %[h2]\n"
        "adc %[top], %[top], xzr\n"
        : [r1] "+&r"(r1), [r2] "+&r"(r2), [r3] "+r"(r3), [top] "+r"(top)
        : [h0] "r"(high(a[0], factor)), [h1] "r"(high(a[1], factor)), [h2] "r"(high(a[2], factor))
        : "cc");
  }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
