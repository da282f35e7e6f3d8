// The integers modulo a group's order r, where 2^253 < r < 2^255.
#pragma once

#include "oddcurve/field/division.hpp"
#include "oddcurve/field/kernel.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// Held as its value in 0..r-1.
template <const Modulus<4>& Order>
class Scalar {
 public:
  constexpr Scalar() = default;
  /// For a value below r.
  explicit constexpr Scalar(const Limbs<4>& limbs) : limbs_(limbs) {}

  /// A little-endian integer of any length, taken mod r.
  static Scalar from_bytes(ByteView bytes) {
    if (bytes.size() < 32) {
      return Scalar(limbs_from_bytes<4>(bytes));
    }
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

  /// wide mod r, for wide < r 2^256: divides by 2^256, then multiplies by it.
  [[gnu::noinline]] static Scalar reduce(const Limbs<8>& wide) {
    return Scalar(montgomery_reduce(Kernel::multiply(montgomery_reduce(wide, Order), kRadixSquared), Order));
  }

 private:
  static constexpr Limbs<4> kRadixSquared = power_of_two_mod(512, Order);

  Limbs<4> limbs_{};
};

// Not friends within the class: GCC would compile those without the target's instructions.
template <const Modulus<4>& Order>
Scalar<Order> operator+(const Scalar<Order>& x, const Scalar<Order>& y) {
  return Scalar<Order>(add_mod(x.limbs(), y.limbs(), Order));
}
template <const Modulus<4>& Order>
Scalar<Order> operator-(const Scalar<Order>& x, const Scalar<Order>& y) {
  return Scalar<Order>(subtract_mod(x.limbs(), y.limbs(), Order));
}
template <const Modulus<4>& Order>
Scalar<Order> operator-(const Scalar<Order>& x) {
  return Scalar<Order>() - x;
}
template <const Modulus<4>& Order>
Scalar<Order> operator*(const Scalar<Order>& x, const Scalar<Order>& y) {
  return Scalar<Order>::reduce(Kernel::multiply(x.limbs(), y.limbs()));
}
template <const Modulus<4>& Order>
Scalar<Order> half(const Scalar<Order>& x) {
  return Scalar<Order>(half_mod(x.limbs(), Order));
}
template <const Modulus<4>& Order>
Scalar<Order> invert(const Scalar<Order>& x) {
  return Scalar<Order>(divide_mod({1}, x.limbs(), Order));
}
template <const Modulus<4>& Order>
Mask is_zero(const Scalar<Order>& x) {
  return is_zero(x.limbs());
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
