// The integers modulo q = 2^255 - C.
#pragma once

#include "oddcurve/field/division.hpp"
#include "oddcurve/field/field.hpp"
#include "oddcurve/field/kernel.hpp"
#include "oddcurve/field/legendre.hpp"
#include "oddcurve/field/root.hpp"

// From half words a product is a thousand instructions, too many to repeat at each use.
#if ODDCURVE_USES_HALF_WORDS || ODDCURVE_SMALL_CODE
#define ODDCURVE_PRODUCT [[gnu::flatten, gnu::noinline]]
#else
#define ODDCURVE_PRODUCT
#endif

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// Held as any value below 2^256 with the right residue.
template <Word C>
class Field255 {
  static_assert(C < (1U << 15), "the kernels' bounds assume it");

 public:
  static constexpr Word kOffset = C;
  static constexpr Modulus<4> kModulus = make_modulus_vartime<4>({0 - C, ~Word{0}, ~Word{0}, ~Word{0} >> 1});

  /// See formula/points.hpp.
  static constexpr bool prefers_products() { return true; }

  constexpr Field255() = default;
  // Copies go word by word. One with vectors would have to wait until the stores of the words have left the
  // core.
  explicit constexpr Field255(const Limbs<4>& limbs) : limbs_{limbs[0], limbs[1], limbs[2], limbs[3]} {}
  constexpr Field255(const Field255& other) : Field255(other.limbs_) {}
  // NOLINTNEXTLINE(cert-oop54-cpp): it holds no resource
  constexpr Field255& operator=(const Field255& other) {
    ODDCURVE_UNROLL
    for (std::size_t k = 0; k < 4; ++k) {
      limbs_[k] = other.limbs_[k];
    }
    return *this;
  }

  /// Any 32 bytes, taken mod q.
  static constexpr Field255 from_bytes(std::span<const std::uint8_t, 32> bytes) {
    return Field255(limbs_from_bytes<4>(bytes));
  }

  /// Refuses values from q up.
  static constexpr Checked<Field255> decode(std::span<const std::uint8_t, 32> bytes) {
    const Field255 x = from_bytes(bytes);
    return {x, is_less(x.limbs_, kModulus.value)};
  }

  [[nodiscard]] constexpr const Limbs<4>& limbs() const { return limbs_; }

  /// The value in 0..q-1.
  [[nodiscard, gnu::noinline]] Limbs<4> reduced() const {
    // Folding bit 255 leaves less than 2^255 + C, which is below 2q.
    return reduce_once(Kernel::fold<C>(limbs_, 0), 0, kModulus);
  }

  [[nodiscard]] Bytes32 encode() const { return limbs_to_bytes(reduced()); }

 private:
  Limbs<4> limbs_{};
};

// Not friends within the class: GCC would compile those without the target's instructions.
template <Word C>
ODDCURVE_CALLED_IF_SMALL Field255<C> operator+(const Field255<C>& x, const Field255<C>& y) {
  return Field255<C>(Kernel::add<C>(x.limbs(), y.limbs()));
}
template <Word C>
ODDCURVE_CALLED_IF_SMALL Field255<C> operator-(const Field255<C>& x, const Field255<C>& y) {
  return Field255<C>(Kernel::subtract<C>(x.limbs(), y.limbs()));
}
template <Word C>
Field255<C> operator-(const Field255<C>& x) {
  return Field255<C>() - x;
}
template <Word C>
ODDCURVE_PRODUCT Field255<C> operator*(const Field255<C>& x, const Field255<C>& y) {
  return Field255<C>(Kernel::multiply_reduced<C>(x.limbs(), y.limbs()));
}
template <Word C>
ODDCURVE_PRODUCT Field255<C> square(const Field255<C>& x) {
  return Field255<C>(Kernel::square_reduced<C>(x.limbs()));
}
template <Word C>
ODDCURVE_CALLED_IF_SMALL Field255<C> multiply_small(const Field255<C>& x, std::uint32_t factor) {
  return Field255<C>(Kernel::multiply_small<C>(x.limbs(), factor));
}
template <Word C>
ODDCURVE_CALLED_IF_SMALL Field255<C> half(const Field255<C>& x) {
  return Field255<C>(half_mod(x.limbs(), Field255<C>::kModulus));
}
template <Word C>
Field255<C> invert(const Field255<C>& x) {
  return Field255<C>(divide_mod({1}, x.reduced(), Field255<C>::kModulus));
}
template <Word C>
Field255<C> zero_like(const Field255<C>& /*x*/) {
  return Field255<C>();
}
template <Word C>
Field255<C> one_like(const Field255<C>& /*x*/) {
  return Field255<C>({1});
}
template <Word C>
ODDCURVE_CALLED_IF_SMALL Field255<C> select(Mask mask, const Field255<C>& if_true,
                                            const Field255<C>& if_false) {
  return Field255<C>(select(mask, if_true.limbs(), if_false.limbs()));
}
template <Word C>
Mask is_zero(const Field255<C>& x) {
  return is_zero(x.reduced());
}
template <Word C>
Mask is_negative(const Field255<C>& x) {
  return Mask::from_low_bit(x.reduced()[0]);
}
template <Word C>
Field255<C> root_if_square(const Field255<C>& x) {
  return root_near_modulus<C>(x);
}
template <Word C>
Mask is_square(const Field255<C>& x) {
  if constexpr (kHasSmallCode) {
    return is_zero(square(root_if_square(x)) - x);
  } else {
    return is_square_mod(x.reduced(), Field255<C>::kModulus);
  }
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
