// The integers modulo a group's order r, where 2^253 < r < 2^255.
#pragma once

#include <algorithm>

#include "oddcurve/field/division.hpp"

namespace oddcurve::internal {

/// Held as its value in 0..r-1.
template <const Modulus<4>& Order, class Kernel>
class Scalar {
 public:
  constexpr Scalar() = default;

  /// A little-endian integer of any length, taken mod r.
  static constexpr Scalar from_bytes(ByteView bytes) {
    // Horner's rule on digits of 32 bytes. With R = 2^256, sum R + digit < r R can be reduced at once.
    Scalar sum;
    for (std::size_t digits = (bytes.size() + 31) / 32; digits-- > 0;) {
      const ByteView rest = bytes.subspan(32 * digits);
      Limbs<8> wide = limbs_from_bytes<8>(rest.first(std::min<std::size_t>(32, rest.size())));
      std::copy(sum.limbs_.begin(), sum.limbs_.end(), wide.begin() + 4);
      sum = reduce(wide);
    }
    return sum;
  }

  /// Refuses values from r up.
  static constexpr Checked<Scalar> decode(std::span<const std::uint8_t, 32> bytes) {
    const Limbs<4> limbs = limbs_from_bytes<4>(bytes);
    const Mask valid = is_less(limbs, Order.value);
    return {Scalar(keep_if(valid, limbs)), valid};
  }

  [[nodiscard]] constexpr const Limbs<4>& limbs() const { return limbs_; }
  [[nodiscard]] constexpr Bytes32 encode() const { return limbs_to_bytes(limbs_); }

  friend constexpr Scalar operator+(const Scalar& x, const Scalar& y) {
    return Scalar(add_mod(x.limbs_, y.limbs_, Order));
  }
  friend constexpr Scalar operator-(const Scalar& x, const Scalar& y) {
    return Scalar(subtract_mod(x.limbs_, y.limbs_, Order));
  }
  friend constexpr Scalar operator-(const Scalar& x) { return Scalar() - x; }
  friend constexpr Scalar operator*(const Scalar& x, const Scalar& y) {
    return reduce(Kernel::multiply(x.limbs_, y.limbs_));
  }
  friend constexpr Scalar half(const Scalar& x) { return Scalar(half_mod(x.limbs_, Order)); }
  friend constexpr Scalar invert(const Scalar& x) { return Scalar(divide_mod({1}, x.limbs_, Order)); }
  friend constexpr Mask is_zero(const Scalar& x) { return is_zero(x.limbs_); }

 private:
  static constexpr Limbs<4> kRadixSquared = power_of_two_mod(512, Order);

  explicit constexpr Scalar(const Limbs<4>& limbs) : limbs_(limbs) {}

  /// wide mod r, for wide < r 2^256: divides by 2^256, then multiplies by it.
  static constexpr Scalar reduce(const Limbs<8>& wide) {
    return Scalar(montgomery_reduce(Kernel::multiply(montgomery_reduce(wide, Order), kRadixSquared), Order));
  }

  Limbs<4> limbs_{};
};

}  // namespace oddcurve::internal
