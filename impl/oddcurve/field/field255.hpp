// The integers modulo q = 2^255 - C.
#pragma once

#include "oddcurve/field/division.hpp"
#include "oddcurve/field/field.hpp"
#include "oddcurve/field/legendre.hpp"

namespace oddcurve::internal {

/// Held as any value below 2^256 with the right residue.
template <Word C, class Kernel>
class Field255 {
  static_assert(C < (1U << 15), "the kernels' bounds assume it");

 public:
  static constexpr Modulus<4> kModulus = make_modulus_vartime<4>({0 - C, ~Word{0}, ~Word{0}, ~Word{0} >> 1});

  constexpr Field255() = default;
  explicit constexpr Field255(const Limbs<4>& limbs) : limbs_(limbs) {}

  /// Any 32 bytes, taken mod q.
  static constexpr Field255 from_bytes(std::span<const std::uint8_t, 32> bytes) {
    return Field255(limbs_from_bytes<4>(bytes));
  }

  /// Refuses values from q up.
  static constexpr Checked<Field255> decode(std::span<const std::uint8_t, 32> bytes) {
    const Field255 x = from_bytes(bytes);
    return {x, is_less(x.limbs_, kModulus.value)};
  }

  /// The value in 0..q-1.
  [[nodiscard]] constexpr Limbs<4> reduced() const {
    // Folding bit 255 leaves less than 2^255 + C, which is below 2q.
    return reduce_once(Kernel::template fold<C>(limbs_, 0), 0, kModulus);
  }

  [[nodiscard]] constexpr Bytes32 encode() const { return limbs_to_bytes(reduced()); }

  friend constexpr Field255 operator+(const Field255& x, const Field255& y) {
    return Field255(Kernel::template add<C>(x.limbs_, y.limbs_));
  }
  friend constexpr Field255 operator-(const Field255& x, const Field255& y) {
    return Field255(Kernel::template subtract<C>(x.limbs_, y.limbs_));
  }
  friend constexpr Field255 operator-(const Field255& x) { return Field255() - x; }
  friend constexpr Field255 operator*(const Field255& x, const Field255& y) {
    return Field255(Kernel::template reduce<C>(Kernel::multiply(x.limbs_, y.limbs_)));
  }
  friend constexpr Field255 square(const Field255& x) {
    return Field255(Kernel::template reduce<C>(Kernel::square(x.limbs_)));
  }
  friend constexpr Field255 multiply_small(const Field255& x, std::uint32_t factor) {
    return Field255(Kernel::template multiply_small<C>(x.limbs_, factor));
  }
  friend constexpr Field255 half(const Field255& x) { return Field255(half_mod(x.limbs_, kModulus)); }
  friend constexpr Field255 invert(const Field255& x) {
    return Field255(divide_mod({1}, x.reduced(), kModulus));
  }
  friend constexpr Field255 zero_like(const Field255& /*x*/) { return Field255(); }
  friend constexpr Field255 one_like(const Field255& /*x*/) { return Field255({1}); }
  friend constexpr Field255 select(Mask mask, const Field255& if_true, const Field255& if_false) {
    return Field255(select(mask, if_true.limbs_, if_false.limbs_));
  }
  friend constexpr Mask is_zero(const Field255& x) { return is_zero(x.reduced()); }
  friend constexpr Mask is_negative(const Field255& x) { return Mask::from_low_bit(x.reduced()[0]); }
  friend constexpr Mask is_square(const Field255& x) { return is_square_mod(x.reduced(), kModulus); }

  friend constexpr Field255 root_if_square(const Field255& x) {
    constexpr Word kLowBitsOfQ = (Word{1} << 15) - C;
    if constexpr (kLowBitsOfQ % 4 == 3) {
      return x.power<13, (kLowBitsOfQ + 1) / 4>();  // x^((q + 1)/4)
    } else {
      // Atkin: with t = (2x)^((q - 5)/8), i = 2x t^2 is a root of -1, and x t (i - 1) one of x.
      static_assert(kLowBitsOfQ % 8 == 5);
      const Field255 twice = x + x;
      const Field255 t = twice.power<12, (kLowBitsOfQ - 5) / 8>();
      return x * t * (twice * square(t) - one_like(x));
    }
  }

 private:
  /// The power whose exponent is 240 ones followed by the `TailBits` bits of `Tail`.
  template <unsigned TailBits, Word Tail>
  [[nodiscard]] constexpr Field255 power() const {
    // ones_n = x^(2^n - 1)
    const Field255& x = *this;
    const Field255 ones_2 = square(x) * x;
    const Field255 ones_3 = square(ones_2) * x;
    const Field255 ones_5 = square_n(ones_3, 2) * ones_2;
    Field255 result = square_n(square_n(ones_5, 5) * ones_5, 5) * ones_5;
    for (unsigned ones = 15; ones < 240; ones *= 2) {
      result = square_n(result, ones) * result;
    }
    for (unsigned bit = TailBits; bit-- > 0;) {
      result = square(result);
      if (((Tail >> bit) & 1) != 0) {
        result = result * x;
      }
    }
    return result;
  }

  Limbs<4> limbs_{};
};

}  // namespace oddcurve::internal
