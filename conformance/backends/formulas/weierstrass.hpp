// The short Weierstrass form of an element, for `load` and `store`. oddcurve itself never computes in it.
//
// An element (x, w) stands as its sum with N, which is (X, Y) = (b/x + a/3, -wb/x). The neutral is written
// (0, 0).
#pragma once

#include "oddcurve/formula/convert.hpp"

namespace oddcheck::builtin {

namespace core = oddcurve::internal;

template <class C>
auto third_of_a(const C& curve) {
  return zero_like(curve.one) + curve.a * invert(multiply_small(curve.one, 3));
}

/// No point of odd order has Y = 0, so that tells the neutral.
template <class C, core::Field F>
core::Fractional<F> from_weierstrass(const C& curve, const F& X, const F& Y) {
  const F b_over_x = X - third_of_a(curve);
  const core::Fractional<F> P{curve.b * curve.one, b_over_x, -b_over_x, Y};
  return select(is_zero(Y), core::Fractional<F>::neutral(curve.one), P);
}

template <class C, core::Field F>
core::AffineXY<F> to_weierstrass(const C& curve, const core::Fractional<F>& P) {
  const F b_over_xu = curve.b * (P.Z * invert(P.X * P.U));
  const core::AffineXY<F> form{b_over_xu * P.U + third_of_a(curve), -(b_over_xu * P.T)};
  return select(is_neutral(P), core::AffineXY<F>::neutral(curve.one), form);
}

}  // namespace oddcheck::builtin
