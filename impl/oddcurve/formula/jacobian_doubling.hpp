// One doubling in Jacobian coordinates, for each kind of curve. All are complete, and all but
// double_on_curve_1m5s compute
//
//   (16b W^4 Z^4 : b' Z^4 - W^4 : 2WZ (2X + a Z^2 - W^2)).
//
// That is 2P + N on the curve for any point P, the one at infinity too.
//
// A processor overlaps only neighbouring products, so where speed matters each line avoids the result of the
// line before it.
#pragma once

#include "oddcurve/formula/isogeny.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// For any curve. Cost: 2M + 5S.
template <class C, Field F>
constexpr Jacobian<F> double_2m5s(const C& curve, const Jacobian<F>& P) {
  const IsogenyTerms<F> t(curve, P);
  if (prefers_products(P.X)) {
    // Where sums are not cheap, the fourth powers save two of them and a product by a constant.
    const F wwww = square(t.ww);
    const F zzzz = square(t.zz);
    const F Z = t.twice_wz * t.D;
    const F W = curve.dual_b * zzzz - wwww;
    return {num<16> * curve.b * (wwww * zzzz), W, Z};
  }
  const F pp = square(t.twice_wz);
  return {.X = curve.b * square(pp),
          .W = num<1, 4> * (num<1> - curve.dual_b) * pp - (t.ww + t.zz) * (t.ww - curve.dual_b * t.zz),
          .Z = t.twice_wz * t.D};
}

/// For k^2 = -b', which has a solution when q = 3 mod 4. Cost: 1M + 6S.
template <class C, class Root, Field F>
constexpr Jacobian<F> double_1m6s(const C& curve, const Root& k, const Jacobian<F>& P) {
  const IsogenyTerms<F> t(curve, P);
  const F pp = square(t.twice_wz);
  return {
      .X = curve.b * square(pp),
      .W = num<1, 2> * k * pp - square(t.ww + k * t.zz),
      .Z = t.twice_wz * t.D,
  };
}

/// For a = -1, b = 1/2. Cost: 2M + 4S.
template <Field F>
constexpr Jacobian<F> double_2m4s(const Jacobian<F>& P) {
  const F sum = P.W + P.Z;
  const F p = P.W * P.Z;
  const F ss = square(sum);
  const F twice_p = num<2> * p;
  const F pp = square(p);
  const F t = ss - twice_p;  // W^2 + Z^2
  const F twice_x = num<2> * P.X;
  const F twice_pp = num<2> * pp;
  const F tt = square(t);
  const F Z = twice_p * (twice_x - t);
  const F W = twice_pp - tt;
  return {num<2> * square(twice_pp), W, Z};
}

/// For a = 0: psi twice, which gives 2P on the curve, without N. Cost: 1M + 5S.
template <Field F>
constexpr Jacobian<F> double_on_curve_1m5s(const Jacobian<F>& P) {
  const F ww = square(P.W);
  const F d = ww - num<2> * P.X;
  const F wwww = square(ww);
  const F dd = square(d);
  const F twice_wwww = num<2> * wwww;
  const F twice_wd = twice_product(P.W, d, ww, dd);
  const F W = dd - twice_wwww;
  const F X = square(dd);
  return {X, W, P.Z * twice_wd};
}

/// For a = 0: psi and then theta. Cost: 1M + 6S.
template <class C, Field F>
constexpr Jacobian<F> double_into_group_1m6s(const C& curve, const Jacobian<F>& P) {
  const F ww = square(P.W);
  const F d = ww - num<2> * P.X;
  const F dd = square(d);
  const F p = P.W * P.Z;
  const F pp = square(p);
  return {
      .X = num<16> * curve.b * square(pp),
      .W = num<2> * square(ww) - dd,
      .Z = twice_product(d, p, dd, pp),
  };
}

/// n >= 1 doublings for a = 0. Cost: n(1M+5S)+1S.
template <class C, Field F>
constexpr Jacobian<F> double_n_1m5s(const C& curve, const Jacobian<F>& P, unsigned n) {
  const auto inner = [](const Jacobian<F>& Q) { return double_on_curve_1m5s(Q); };
  return double_into_group_1m6s(curve, repeat(n - 1, P, inner));
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
