// Addition in Jacobian and Chudnovsky coordinates.
#pragma once

#include "oddcurve/formula/convert.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// Makes a unified addition complete: replaces its result when an operand is N.
template <Point P>
constexpr P with_neutral_operands(const P& sum, const P& left, const P& right) {
  return select(is_neutral(left), right, select(is_neutral(right), left, sum));
}

template <Field F>
struct JacobianProducts {
  F z;   ///< Z1 Z2
  F zz;  ///< z^2
  F ww;  ///< W1 W2
  F xx;  ///< X1 X2
  F s;   ///< W1 Z2 + W2 Z1
  F t;   ///< X1 Z2^2 + X2 Z1^2
};

/// Cost: 4M + 2S.
template <Field F>
constexpr JacobianProducts<F> products(const Chudnovsky<F>& P, const Chudnovsky<F>& Q) {
  const F z = half(twice_product(P.Z, Q.Z, P.ZZ, Q.ZZ));
  const F zz = square(z);
  const F ww = P.W * Q.W;
  const F xx = P.X * Q.X;
  return {z, zz, ww, xx, cross_sum(P.W, P.Z, Q.W, Q.Z, ww, z), cross_sum(P.X, P.ZZ, Q.X, Q.ZZ, xx, zz)};
}

/// Cost: 4M.
template <Field F>
constexpr JacobianProducts<F> products(const Chudnovsky<F>& P, const AffineXW<F>& Q) {
  return {P.Z, P.ZZ, P.W * Q.w, P.X * Q.x, P.W + Q.w * P.Z, P.X + Q.x * P.ZZ};
}

/// Cost: 4M + 2S.
template <class C, Field F>
constexpr Jacobian<F> sum_from(const C& curve, const JacobianProducts<F>& p) {
  const auto& b = curve.b;
  const F bzz = b * p.zz;
  return {.X = b * (p.xx * square(square(p.s))),
          .W = -((p.ww + curve.a * p.z) * (p.xx + bzz) + num<2> * b * (p.z * p.t)),
          .Z = (p.xx - bzz) * p.s};
}

// The unified additions are wrong when an operand is N and right in every other case, Q = -P too.

/// Cost: 8M + 6S.
template <class C, Field F>
constexpr Jacobian<F> add_unified(const C& curve, const Jacobian<F>& P, const Jacobian<F>& Q) {
  return sum_from(curve, products(Chudnovsky<F>::from(P), Chudnovsky<F>::from(Q)));
}

/// Mixed. Cost: 8M + 3S.
template <class C, Field F>
constexpr Jacobian<F> add_unified(const C& curve, const Jacobian<F>& P, const AffineXW<F>& Q) {
  return sum_from(curve, products(Chudnovsky<F>::from(P), Q));
}

/// Cost: 8M + 5S, or 8M + 3S when Q is an AffineXW.
template <class C, Field F, Point Right>
constexpr Chudnovsky<F> add_unified(const C& curve, const Chudnovsky<F>& P, const Right& Q) {
  return Chudnovsky<F>::from(sum_from(curve, products(P, Q)));
}

/// Complete, at the cost of the unified addition. Q is a Jacobian or an AffineXW.
template <class C, Field F, Point Right>
constexpr Jacobian<F> add(const C& curve, const Jacobian<F>& P, const Right& Q) {
  return with_neutral_operands(add_unified(curve, P, Q), P, convert<Jacobian<F>>(curve, Q));
}

/// Complete, at the cost of the unified addition. Q is a Chudnovsky or an AffineXW.
template <class C, Field F, Point Right>
constexpr Chudnovsky<F> add(const C& curve, const Chudnovsky<F>& P, const Right& Q) {
  return with_neutral_operands(add_unified(curve, P, Q), P, convert<Chudnovsky<F>>(curve, Q));
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
