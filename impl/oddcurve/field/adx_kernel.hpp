// The operations and bounds of PortableKernel, with x86-64's mulx, adcx and adox.
#pragma once

#include "oddcurve/field/x86_sums.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

struct AdxKernel : X86Sums {
  [[gnu::always_inline]] static Limbs<8> multiply(const Limbs<4>& a, const Limbs<4>& b) {
    Limbs<8> r{};
    r[4] = first_row(a, b[0], r[0], r[1], r[2], r[3]);
    r[5] = add_row(a, b[1], r[1], r[2], r[3], r[4]);
    r[6] = add_row(a, b[2], r[2], r[3], r[4], r[5]);
    r[7] = add_row(a, b[3], r[3], r[4], r[5], r[6]);
    return r;
  }

  // clang-format off
  [[gnu::always_inline]] static Limbs<8> square(const Limbs<4>& a) {
    Limbs<8> r{};
    Word low = 0;
    Word high = 0;
    // The six products a[i] a[j] with i < j. Their sum is below 2^448.
    asm("movq %[a0], %%rdx\n"
        "mulxq %[a1], %[r1], %[r2]\n"
        "mulxq %[a2], %[low], %[r3]\n"
        "addq %[low], %[r2]\n"
        "movq %[a1], %%rdx\n"
        "mulxq %[a2], %[low], %[r4]\n"
        "adcq %[low], %[r3]\n"
        "mulxq %[a3], %[low], %[r5]\n"
        "adcq %[low], %[r4]\n"
        "adcq $0, %[r5]\n"
        "movq %[a3], %%rdx\n"
        "mulxq %[a0], %[low], %[r6]\n"
        "addq %[low], %[r3]\n"
        "adcq %[r6], %[r4]\n"
        "mulxq %[a2], %[low], %[r6]\n"
        "adcq %[low], %[r5]\n"
        "adcq $0, %[r6]\n"
        : [r1] "=&r"(r[1]), [r2] "=&r"(r[2]), [r3] "=&r"(r[3]), [r4] "=&r"(r[4]), [r5] "=&r"(r[5]),
          [r6] "=&r"(r[6]), [low] "=&r"(low)
        : [a0] ODDCURVE_LIMB(a[0]), [a1] ODDCURVE_LIMB(a[1]),
          [a2] ODDCURVE_LIMB(a[2]), [a3] ODDCURVE_LIMB(a[3])
        : "rdx", "cc");
    // The carry flag doubles that sum while the overflow flag adds the four squares.
    asm("xorl %k[low], %k[low]\n"
        "movq %[a0], %%rdx\n"
        "mulxq %%rdx, %[r0], %[high]\n"
        "adcxq %[r1], %[r1]\n"    // No carry: the xor has cleared it.
        "adoxq %[high], %[r1]\n"  // No carry: the same.
        "movq %[a1], %%rdx\n"
        "mulxq %%rdx, %[low], %[high]\n"
        "adcxq %[r2], %[r2]\n"
        "adoxq %[low], %[r2]\n"
        "adcxq %[r3], %[r3]\n"
        "adoxq %[high], %[r3]\n"
        "movq %[a2], %%rdx\n"
        "mulxq %%rdx, %[low], %[high]\n"
        "adcxq %[r4], %[r4]\n"
        "adoxq %[low], %[r4]\n"
        "adcxq %[r5], %[r5]\n"
        "adoxq %[high], %[r5]\n"
        "movq %[a3], %%rdx\n"
        "mulxq %%rdx, %[low], %[high]\n"
        "adcxq %[r6], %[r6]\n"
        "adoxq %[low], %[r6]\n"
        "movl $0, %k[low]\n"
        "adcxq %[low], %[high]\n"
        "adoxq %[low], %[high]\n"
        : [r0] "=&r"(r[0]), [r1] "+&r"(r[1]), [r2] "+&r"(r[2]), [r3] "+&r"(r[3]), [r4] "+&r"(r[4]),
          [r5] "+&r"(r[5]), [r6] "+&r"(r[6]), [low] "=&r"(low), [high] "=&r"(high)
        : [a0] ODDCURVE_LIMB(a[0]), [a1] ODDCURVE_LIMB(a[1]),
          [a2] ODDCURVE_LIMB(a[2]), [a3] ODDCURVE_LIMB(a[3])
        : "rdx", "cc");
    r[7] = high;
    return r;
  }
  // clang-format on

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
    const Word top = first_row(a, factor, low[0], low[1], low[2], low[3]);
    return fold<C>(low, top);
  }

 private:
  template <Word C>
  [[gnu::always_inline]] static Limbs<4> reduce(const Limbs<8>& wide, Word top_of_a, Word top_of_b) {
    Limbs<4> r = slice<4>(wide);
    const Word quotient = estimate_quotient<C>(top_of_a, top_of_b, r[3]);
    r[3] ^= quotient << 63;
    Word low = 0;
    Word high = quotient * C;
    asm("xorl %k[low], %k[low]\n"
        "adcxq %[high], %[r0]\n"  // No carry: the xor has cleared it.
        "mulxq %[w4], %[low], %[high]\n"
        "adoxq %[low], %[r0]\n"  // No carry: the same.
        "adcxq %[high], %[r1]\n"
        "mulxq %[w5], %[low], %[high]\n"
        "adoxq %[low], %[r1]\n"
        "adcxq %[high], %[r2]\n"
        "mulxq %[w6], %[low], %[high]\n"
        "adoxq %[low], %[r2]\n"
        "adcxq %[high], %[r3]\n"
        "mulxq %[w7], %[low], %[high]\n"
        "adoxq %[low], %[r3]\n"
        : [r0] "+&r"(r[0]), [r1] "+&r"(r[1]), [r2] "+&r"(r[2]), [r3] "+&r"(r[3]), [low] "=&r"(low),
          [high] "+&r"(high)
        : [w4] ODDCURVE_LIMB(wide[4]), [w5] ODDCURVE_LIMB(wide[5]), [w6] ODDCURVE_LIMB(wide[6]),
          [w7] ODDCURVE_LIMB(wide[7]), "d"(2 * C)
        : "cc");
    return r;
  }

  /// r = a * factor. Returns the fifth limb.
  [[gnu::always_inline]] static Word first_row(const Limbs<4>& a, Word factor, Word& r0, Word& r1, Word& r2,
                                               Word& r3) {
    Word low = 0;
    Word top = 0;
    asm("mulxq %[a0], %[r0], %[r1]\n"
        "mulxq %[a1], %[low], %[r2]\n"
        "addq %[low], %[r1]\n"
        "mulxq %[a2], %[low], %[r3]\n"
        "adcq %[low], %[r2]\n"
        "mulxq %[a3], %[low], %[top]\n"
        "adcq %[low], %[r3]\n"
        "adcq $0, %[top]\n"
        : [r0] "=&r"(r0), [r1] "=&r"(r1), [r2] "=&r"(r2), [r3] "=&r"(r3), [low] "=&r"(low), [top] "=&r"(top)
        : [a0] ODDCURVE_LIMB(a[0]), [a1] ODDCURVE_LIMB(a[1]), [a2] ODDCURVE_LIMB(a[2]),
          [a3] ODDCURVE_LIMB(a[3]), "d"(factor)
        : "cc");
    return top;
  }

  /// r += a * factor. Returns the fifth limb. Low halves ride the overflow flag, high halves the carry flag.
  [[gnu::always_inline]] static Word add_row(const Limbs<4>& a, Word factor, Word& r0, Word& r1, Word& r2,
                                             Word& r3) {
    Word low = 0;
    Word high = 0;
    asm("xorl %k[low], %k[low]\n"
        "mulxq %[a0], %[low], %[high]\n"
        "adoxq %[low], %[r0]\n"   // No carry: the xor has cleared it.
        "adcxq %[high], %[r1]\n"  // No carry: the same.
        "mulxq %[a1], %[low], %[high]\n"
        "adoxq %[low], %[r1]\n"
        "adcxq %[high], %[r2]\n"
        "mulxq %[a2], %[low], %[high]\n"
        "adoxq %[low], %[r2]\n"
        "adcxq %[high], %[r3]\n"
        "mulxq %[a3], %[low], %[high]\n"
        "adoxq %[low], %[r3]\n"
        "movl $0, %k[low]\n"
        "adcxq %[low], %[high]\n"
        "adoxq %[low], %[high]\n"
        : [r0] "+&r"(r0), [r1] "+&r"(r1), [r2] "+&r"(r2), [r3] "+&r"(r3), [low] "=&r"(low), [high] "=&r"(high)
        : [a0] ODDCURVE_LIMB(a[0]), [a1] ODDCURVE_LIMB(a[1]), [a2] ODDCURVE_LIMB(a[2]),
          [a3] ODDCURVE_LIMB(a[3]), "d"(factor)
        : "cc");
    return high;
  }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
