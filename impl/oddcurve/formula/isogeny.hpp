// The 2-isogenies between a curve and its dual. All are complete, at N and at infinity too.
//
//   psi_pi(x, w)   = (pi^2 w^2, -pi (x - b/x)/w)     lands in the points of odd order; N goes to infinity
//   theta_pi(x, w) = (pi^2 b'/w^2, pi (x - b/x)/w)   lands in the group; infinity goes to N
//
// Both go from E(a, b) to E(pi^2 a', pi^4 b'). Two of them with 2 pi pi' = 1 lead back to E(a, b), and double
// there: in the group if the last is a theta, on the curve if both are psi.
#pragma once

#include "oddcurve/formula/points.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// What psi and theta share. D = 2X + a Z^2 - W^2 is Z^2 (x - b/x). Cost: 3S.
template <Field F>
struct IsogenyTerms {
  template <class C>
  constexpr IsogenyTerms(const C& curve, const Jacobian<F>& P)
      : ww(square(P.W)),
        zz(square(P.Z)),
        twice_wz(twice_product(P.W, P.Z, ww, zz)),
        D(num<2> * P.X + curve.a * zz - ww) {}

  F ww, zz, twice_wz, D;
};

/// pi is a field element or a Ratio, and is not 0. Cost: 4S.
template <class C, class Factor, Field F>
constexpr Jacobian<F> psi(const C& curve, const Factor& pi, const Jacobian<F>& P) {
  const IsogenyTerms<F> t(curve, P);
  const auto scale = num<2> * pi;  // (X:W:Z) is (4X:2W:2Z)
  return {scale * scale * square(t.ww), -(scale * t.D), t.twice_wz};
}

/// Cost: 4S.
template <class C, class Factor, Field F>
constexpr Jacobian<F> theta(const C& curve, const Factor& pi, const Jacobian<F>& P) {
  const IsogenyTerms<F> t(curve, P);
  const auto scale = num<2> * pi;
  return {scale * scale * curve.dual_b * square(t.zz), scale * t.D, t.twice_wz};
}

/// With p = WZ and t = W^2 - a Z^2, the curve's equation gives b Z^4 = X (t - X), so that
/// theta_1 = ((b'/b) X (t - X) : 2X - t : p).
template <Field F>
struct ShortThetaTerms {
  F p, t;
};

/// Cost: 2M.
template <class C, Field F>
constexpr ShortThetaTerms<F> short_theta_terms(const C& curve, const Jacobian<F>& P) {
  const F p = P.W * P.Z;
  return {p, (P.W + P.Z) * (P.W - curve.a * P.Z) - (num<1> - curve.a) * p};
}

/// For -a = c^2 != 0, where `quarter_over_c` is 1/(4c). Cost: 2S.
template <class Root, class Quarter, Field F>
constexpr ShortThetaTerms<F> short_theta_terms(const Root& c, const Quarter& quarter_over_c,
                                               const Jacobian<F>& P) {
  const F cz = c * P.Z;
  const F plus = square(P.W + cz);
  const F minus = square(P.W - cz);
  return {quarter_over_c * (plus - minus), half(plus + minus)};
}

/// theta_1 from its terms, where `b_ratio` is b'/b. Cost: 1M.
template <class Quotient, Field F>
constexpr Jacobian<F> short_theta(const Quotient& b_ratio, const ShortThetaTerms<F>& terms, const F& X) {
  const F rest = terms.t - X;
  return {b_ratio * (X * rest), X - rest, terms.p};
}

/// psi_1, from fractional coordinates to Jacobian ones on the dual curve. Cost: 4M + 2S.
template <class C, Field F>
constexpr Jacobian<F> psi_into_dual(const C& curve, const Fractional<F>& P) {
  const F m = P.Z * P.T;
  const F s = m * P.T;
  return {square(s), s - (num<2> * P.X + curve.a * P.Z) * square(P.U), m * P.U};
}

/// theta_1/2, from Jacobian coordinates on the dual of `curve` to fractional ones on it. Cost: 3S.
template <class C, Field F>
constexpr Fractional<F> theta_from_dual(const C& curve, const Jacobian<F>& P) {
  const IsogenyTerms<F> t(curve.dual(), P);
  return {num<4> * curve.b * t.zz, t.ww, t.twice_wz, t.D};
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
