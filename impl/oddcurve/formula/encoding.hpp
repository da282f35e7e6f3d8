// The two ways to write an element as one field element.
#pragma once

#include "oddcurve/formula/convert.hpp"
#include "oddcurve/formula/encoding_kind.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// x solves x^2 - (w^2 - a) x + b = 0, so w is valid when this discriminant is a square.
template <class C, Field F>
constexpr F w_discriminant(const C& curve, const F& ww) {
  return square(ww - curve.a) - num<4> * curve.b;
}

template <class C, Field F>
ODDCURVE_GLUE constexpr Checked<AffineXW<F>> decode_w(const C& curve, const F& w) {
  const F ww = square(w);
  const Checked<F> root = square_root(w_discriminant(curve, ww));
  // The two solutions multiply to b, so exactly one is not a square.
  const F x = half(ww - curve.a + root.value);
  const AffineXW<F> P{select(is_square(x), x - root.value, x), w};
  const auto neutral = is_zero(w);
  return {select(neutral, AffineXW<F>::neutral(curve.one), P), neutral | root.valid};
}

/// e^2 = b' u^4 + a' u^2 + 1
template <class C, Field F>
ODDCURVE_GLUE constexpr Checked<AffineEU<F>> decode_u(const C& curve, const F& u) {
  const F uu = square(u);
  const Checked<F> e = square_root(curve.dual_b * square(uu) + curve.dual_a * uu + num<1>);
  return {{e.value, u}, e.valid};
}

template <Encoding E, Point P, class C, Field F>
constexpr Checked<P> decode_element(const C& curve, const F& value) {
  const auto decoded = [&] {
    if constexpr (E == Encoding::kW) {
      return decode_w(curve, value);
    } else {
      return decode_u(curve, value);
    }
  }();
  return {convert<P>(curve, decoded.value), decoded.valid};
}

template <Encoding E, class C, Point P>
constexpr auto encode_element(const C& curve, const P& point) {
  using F = decltype(curve.one);
  if constexpr (E == Encoding::kW) {
    const auto fractional = convert<Fractional<F>>(curve, point);
    return fractional.T * invert(fractional.U);
  } else {
    const auto affine = convert<AffineEU<F>>(curve, point);
    return negate_if(is_negative(affine.e), affine.u);
  }
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
