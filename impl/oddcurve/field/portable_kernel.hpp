// Four-limb arithmetic modulo 2^255 - C in plain C++, for C < 2^15.
//
// A kernel takes and returns any value below 2^256. Since 2^255 = C, whatever lies above bit 254 or 255 is
// folded back in as a multiple of C or 2C.
#pragma once

#include "oddcurve/base/limbs.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

struct PortableKernel {
  template <Word C>
  static constexpr Limbs<4> add(Limbs<4> a, const Limbs<4>& b) {
    const Word carry = add_to(a, b);
    const Word second_carry = add_to(a, {Mask::from_low_bit(carry).keep(2 * C)});
    // After a second carry the value is below 2C, so this addition stays within the limb.
    a[0] += Mask::from_low_bit(second_carry).keep(2 * C);
    return a;
  }

  template <Word C>
  static constexpr Limbs<4> subtract(Limbs<4> a, const Limbs<4>& b) {
    const Word borrow = subtract_from(a, b);
    const Word second_borrow = subtract_from(a, {Mask::from_low_bit(borrow).keep(2 * C)});
    // After a second borrow the value is at least 2^256 - 2C, so this subtraction stays within the limb.
    a[0] -= Mask::from_low_bit(second_borrow).keep(2 * C);
    return a;
  }

  static constexpr Limbs<8> multiply(const Limbs<4>& a, const Limbs<4>& b) { return multiply_wide(a, b); }

  static constexpr Limbs<8> square(const Limbs<4>& a) {
    Limbs<8> cross{};
    ODDCURVE_UNROLL
    for (std::size_t j = 0; j < 3; ++j) {
      Word carry = 0;
      ODDCURVE_UNROLL
      for (std::size_t i = j + 1; i < 4; ++i) {
        // No carry for i = 1, j = 0: both addends are 0.
        cross[i + j] = mul_add(a[i], a[j], cross[i + j], carry);
      }
      cross[4 + j] = carry;
    }
    Limbs<8> result{};
    ODDCURVE_UNROLL
    for (std::size_t i = 0; i < 4; ++i) {
      // No carry: both addends are 0.
      result[2 * i] = mul_add(a[i], a[i], 0, result[2 * i + 1]);
    }
    Limbs<8> doubled{};
    ODDCURVE_UNROLL
    for (std::size_t i = 1; i < 8; ++i) {
      doubled[i] = (cross[i] << 1) | (cross[i - 1] >> 63);
    }
    // No carry for i = 0: doubled[0] is 0.
    add_to(result, doubled);
    return result;
  }

  template <Word C>
  static constexpr Limbs<4> reduce(const Limbs<8>& wide) {
    Limbs<4> low{};
    Word top = 0;
    ODDCURVE_UNROLL
    for (std::size_t i = 0; i < 4; ++i) {
      low[i] = mul_add(wide[4 + i], 2 * C, wide[i], top);
    }
    return fold<C>(low, top);
  }

  template <Word C>
  static constexpr Limbs<4> multiply_reduced(const Limbs<4>& a, const Limbs<4>& b) {
    return reduce<C>(multiply(a, b));
  }

  template <Word C>
  static constexpr Limbs<4> square_reduced(const Limbs<4>& a) {
    return reduce<C>(square(a));
  }

  template <Word C>
  static constexpr Limbs<4> multiply_small(const Limbs<4>& a, std::uint32_t factor) {
    const Limbs<5> product = multiply_wide(a, Limbs<1>{factor});
    return fold<C>(slice<4>(product), product[4]);
  }

  /// low + top 2^256, for top < 2^32. The result is below 2^255 + 2^48.
  template <Word C>
  static constexpr Limbs<4> fold(Limbs<4> low, Word top) {
    const Word excess = (top << 1) | (low[3] >> 63);
    low[3] &= ~Word{0} >> 1;
    add_to(low, {excess * C});
    return low;
  }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
