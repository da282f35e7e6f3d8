// Addition in extended coordinates. It is complete, and takes either representant.
#pragma once

#include "oddcurve/formula/points.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

template <Field F>
struct ExtendedProducts {
  F ee, zz, uu, tt;  ///< E1 E2, and so on
  F zt;              ///< Z1 T2 + Z2 T1
  F eu;              ///< E1 U2 + E2 U1
};

/// Cost: 6M.
template <Field F>
constexpr ExtendedProducts<F> products(const Extended<F>& P, const Extended<F>& Q) {
  const F tt = P.T * Q.T;
  const F zz = P.Z * Q.Z;
  const F ee = P.E * Q.E;
  const F uu = P.U * Q.U;
  const F zt = cross_sum(P.Z, P.T, Q.Z, Q.T, zz, tt);
  return {ee, zz, uu, tt, zt, cross_sum(P.E, P.U, Q.E, Q.U, ee, uu)};
}

/// Cost: 5M.
template <Field F>
constexpr ExtendedProducts<F> products(const Extended<F>& P, const AffineEUT<F>& Q) {
  const F ee = P.E * Q.e;
  const F uu = P.U * Q.u;
  return {ee, P.Z, uu, P.T * Q.t, P.Z * Q.t + P.T, cross_sum(P.E, P.U, Q.e, Q.u, ee, uu)};
}

/// Cost: 8M + 3S, or 7M + 3S when Q is an AffineEUT.
template <class C, Field F, Point Right>
constexpr Extended<F> add(const C& curve, const Extended<F>& P, const Right& Q) {
  const ExtendedProducts<F> p = products(P, Q);
  const F d = plus_multiple(p.zz, -curve.dual_b, p.tt);
  const F s = num<2> * p.zz - d;
  const F n = p.ee + curve.dual_a * p.uu;
  const F uzt = p.uu * p.zt;
  const F Z = square(d);
  const F sn = s * n;
  const F T = square(p.eu);
  const F E = plus_multiple(sn, num<2> * curve.dual_b, uzt);
  const F U = product(d, p.eu, Z, T);
  return {E, Z, U, T};
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
