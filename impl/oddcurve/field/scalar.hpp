// The integers modulo a group's order r, which has N words and 2^(64 N - 3) < r < 2^(64 N - 1).
#pragma once

#include "oddcurve/field/division.hpp"
#include "oddcurve/field/kernel.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// The kernel has a faster product of four words.
template <std::size_t N>
[[gnu::always_inline]] inline Limbs<2 * N> full_product(const Limbs<N>& a, const Limbs<N>& b) {
  if constexpr (N == 4) {
    return Kernel::multiply(a, b);
  } else {
    return multiply_wide(a, b);
  }
}

/// Held as its value in 0..r-1.
template <const auto& Order>
class Scalar {
  static constexpr std::size_t N = Order.value.size();
  static constexpr std::size_t kBytes = 8 * N;

 public:
  constexpr Scalar() = default;
  /// For a value below r.
  explicit constexpr Scalar(const Limbs<N>& limbs) : limbs_(limbs) {}

  /// A little-endian integer of any length, taken mod r.
  static Scalar from_bytes(ByteView bytes) {
    if (bytes.size() < kBytes) {
      return Scalar(limbs_from_bytes<N>(bytes));
    }
    // Horner's rule on digits of N words. With R = 2^(64 N), sum R + digit < r R can be reduced at once.
    std::size_t end = 0;
    while (end < bytes.size()) {
      end = static_cast<std::size_t>(opaque(end + kBytes));  // or the compiler would divide the length
    }
    Scalar sum;
    for (; end > 0; end -= kBytes) {
      const ByteView rest = bytes.subspan(end - kBytes);
      Limbs<2 * N> wide = limbs_from_bytes<2 * N>(rest.first(std::min<std::size_t>(kBytes, rest.size())));
      std::copy(sum.limbs_.begin(), sum.limbs_.end(), wide.begin() + N);
      sum = reduce(wide);
    }
    return sum;
  }

  /// Refuses values from r up.
  static constexpr Checked<Scalar> decode(std::span<const std::uint8_t, kBytes> bytes) {
    const Limbs<N> limbs = limbs_from_bytes<N>(bytes);
    const Mask valid = is_less(limbs, Order.value);
    return {Scalar(keep_if(valid, limbs)), valid};
  }

  [[nodiscard]] constexpr const Limbs<N>& limbs() const { return limbs_; }
  [[nodiscard]] constexpr WordBytes<N> encode() const { return limbs_to_bytes(limbs_); }

  /// wide mod r, for wide < r R: divides by R, then multiplies by it.
  [[gnu::noinline]] static Scalar reduce(const Limbs<2 * N>& wide) {
    return Scalar(montgomery_reduce(full_product(montgomery_reduce(wide, Order), kRadixSquared), Order));
  }

 private:
  static constexpr Limbs<N> kRadixSquared = power_of_two_mod(128 * N, Order);

  Limbs<N> limbs_{};
};

// Not friends within the class: GCC would compile those without the target's instructions.
template <const auto& Order>
Scalar<Order> operator+(const Scalar<Order>& x, const Scalar<Order>& y) {
  return Scalar<Order>(add_mod(x.limbs(), y.limbs(), Order));
}
template <const auto& Order>
Scalar<Order> operator-(const Scalar<Order>& x, const Scalar<Order>& y) {
  return Scalar<Order>(subtract_mod(x.limbs(), y.limbs(), Order));
}
template <const auto& Order>
Scalar<Order> operator-(const Scalar<Order>& x) {
  return Scalar<Order>() - x;
}
template <const auto& Order>
Scalar<Order> operator*(const Scalar<Order>& x, const Scalar<Order>& y) {
  return Scalar<Order>::reduce(full_product(x.limbs(), y.limbs()));
}
template <const auto& Order>
Scalar<Order> half(const Scalar<Order>& x) {
  return Scalar<Order>(half_mod(x.limbs(), Order));
}
template <const auto& Order>
Scalar<Order> invert(const Scalar<Order>& x) {
  return Scalar<Order>(divide_mod({1}, x.limbs(), Order));
}
template <const auto& Order>
Mask is_zero(const Scalar<Order>& x) {
  return is_zero(x.limbs());
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
