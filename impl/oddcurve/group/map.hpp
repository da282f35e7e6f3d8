// From a field element f to the group: find a point of the dual curve, then apply theta_1/2.
//
// h(x) = x (x^2 + a' x + b') is the dual curve's right side. Everything stays a fraction, so nothing is
// inverted.
#pragma once

#include "oddcurve/formula/convert.hpp"
#include "oddcurve/formula/isogeny.hpp"
#include "oddcurve/group/parameters.hpp"
#include "oddcurve/group/radicand.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// x = x_top/x_bottom, y = y_top/y_bottom.
template <Field F>
struct DualPoint {
  F x_top, x_bottom, y_top, y_bottom;
};

/// h(x1) h(x2) is h(x1 x2) up to a square, so one of the three is a square.
template <Field F>
DualPoint<F> point_on_dual(Curve255e curve, const F& f, FourRoots four_roots) {
  const F ff = square(f);
  const F top1 = num<4> * ff - num<7>;                                    // x1 = top1/(4f)
  const F top2 = F(Curve255e::kRootOfMinusOne) * (num<4> * ff + num<7>);  // x2 = top2/(4f)
  const auto radicand = [&](const F& top) { return f * top * (square(top) + num<128> * ff); };  // 64 f^4 h(x)
  const F plain1 = radicand(top1);
  const auto [z1, z2] = as_radicands(curve, plain1, radicand(top2), four_roots);
  const MaskOf<F> first = is_square(z1);
  const MaskOf<F> either = first | is_square(z2);
  const F x_bottom = num<4> * f;
  const F y_bottom = num<8> * ff;
  return {.x_top = select(either, select(first, top1, top2), top1 * top2),
          .x_bottom = select(either, x_bottom, square(x_bottom)),
          .y_top = root_of(select(either, select(first, z1, z2), z1 * z2)),
          .y_bottom = select(either, y_bottom, square(y_bottom))};
}

/// Elligator 2: with d = 1 - f^2, x is -2/d or 2 f^2/d.
template <Field F>
DualPoint<F> point_on_dual(Curve255s curve, const F& f, FourRoots /*unused*/) {
  const F ff = square(f);
  const F d = num<1> - ff;
  const F dd = square(d);
  const auto z = as_radicand(curve, num<2> * d * (dd + num<4> * d - num<4>));  // d^4 h(-2/d)
  const MaskOf<F> first = is_square(z);
  const F root = root_of(select(first, z, times_negated_square(z, f, ff)));
  return {.x_top = num<2> * select(first, -one_like(f), ff),
          .x_bottom = d,
          .y_top = negate_if(~first, root),
          .y_bottom = dd};
}

/// A point with y = 0, or with a denominator of 0, gives N.
template <class Parameters, class C, Field F>
ODDCURVE_GLUE Fractional<F> map_to_group(const C& curve, const F& f, FourRoots four_roots = nullptr) {
  const DualPoint<F> p = point_on_dual(Parameters{}, f, four_roots);
  const Fractional<F> on_dual{p.x_top, p.x_bottom, p.x_top * p.y_bottom, p.y_top * p.x_bottom};
  const Fractional<F> image = theta_from_dual(curve, convert<Jacobian<F>>(curve.dual(), on_dual));
  return select(is_zero(on_dual.T), Fractional<F>::neutral(curve.one), image);
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
