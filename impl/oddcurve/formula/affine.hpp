// The group law in affine coordinates, with one inversion for each operation.
//
// p = x1 x2 is a square or 0 and b is not, so p - b is never 0.
#pragma once

#include "oddcurve/formula/convert.hpp"
#include "oddcurve/formula/extended.hpp"
#include "oddcurve/formula/jacobian.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// Complete.
template <class C, Field F>
constexpr AffineXY<F> add(const C& curve, const AffineXY<F>& P, const AffineXY<F>& Q) {
  const auto& a = curve.a;
  const auto& b = curve.b;
  const F p = P.x * Q.x;
  const F x1y2 = P.x * Q.y;
  const F x2y1 = Q.x * P.y;
  const F inverse = invert(p - b);
  const F scale = b * square(inverse);
  const F x = (P.x + Q.x) * (p + b) + num<2> * (a * p + P.y * Q.y);
  const F y = num<2> * a * ((x1y2 + x2y1) * (p + b)) + (P.x * x1y2 + Q.x * x2y1) * (p + num<3> * b) +
              (P.y + Q.y) * (b * (num<3> * p + b));
  return {scale * x, -(scale * inverse * y)};
}

/// Unified but not complete: undefined when an operand or the result is N.
template <class C, Field F>
constexpr AffineXW<F> add_unified(const C& curve, const AffineXW<F>& P, const AffineXW<F>& Q) {
  const auto& b = curve.b;
  const F p = P.x * Q.x;
  const F s = P.w + Q.w;
  const F inverse = invert(s * (p - b));
  return {b * (p * square(square(s) * inverse)),
          -(((P.w * Q.w + curve.a) * (p + b) + num<2> * b * (P.x + Q.x)) * inverse)};
}

/// Complete. When the result is N, the unified formula inverts 0 and so gives (0, 0), which is right.
template <class C, Field F>
constexpr AffineXW<F> add(const C& curve, const AffineXW<F>& P, const AffineXW<F>& Q) {
  return with_neutral_operands(add_unified(curve, P, Q), P, Q);
}

/// Complete: N inverts 0 and stays (0, 0).
template <class C, Field F>
constexpr AffineXW<F> twice(const C& curve, const AffineXW<F>& P) {
  const F ww = square(P.w);
  const F inverse = invert(num<2> * (P.w * (num<2> * P.x + curve.a - ww)));
  return {num<16> * curve.b * square(ww * inverse), (curve.dual_b - square(ww)) * inverse};
}

/// Complete.
template <class C, Field F>
constexpr AffineXU<F> add(const C& curve, const AffineXU<F>& P, const AffineXU<F>& Q) {
  const auto& b = curve.b;
  const F p = P.x * Q.x;
  const F v = P.u * Q.u;
  const F s = P.x + Q.x;
  const F vs = v * s;
  const F vp = v * (p + b);
  const F t = curve.a * vp + num<2> * b * vs;
  return convert<AffineXU<F>>(curve, Fractional<F>{b * (s + curve.a * vs + num<2> * vp), p + b - t,
                                                   (P.u + Q.u) * (b - p), p + b + t});
}

/// Complete, for either representant: the extended addition with Z1 = Z2 = 1.
template <class C, Field F>
constexpr AffineEU<F> add(const C& curve, const AffineEU<F>& P, const AffineEU<F>& Q) {
  const AffineEUT<F> right{Q.e, Q.u, square(Q.u)};
  return convert<AffineEU<F>>(curve, add(curve, convert<Extended<F>>(curve, P), right));
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
