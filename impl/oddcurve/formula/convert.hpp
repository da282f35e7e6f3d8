// Conversions among the coordinate systems. All are complete. Pairs with no rule of their own meet in
// fractional coordinates.
#pragma once

#include "oddcurve/formula/points.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {
namespace conversion {

template <class To>
using Into = std::type_identity<To>;

template <class C, Field F>
constexpr Fractional<F> to(Into<Fractional<F>> /*tag*/, const C& curve, const AffineXY<F>& P) {
  return {P.x, curve.one, P.x, select(is_neutral(P), curve.one, P.y)};
}

template <class C, Field F>
constexpr Fractional<F> to(Into<Fractional<F>> /*tag*/, const C& curve, const AffineXW<F>& P) {
  return select(is_neutral(P), Fractional<F>::neutral(curve.one), {P.x, curve.one, curve.one, P.w});
}

template <class C, Field F>
constexpr Fractional<F> to(Into<Fractional<F>> /*tag*/, const C& curve, const AffineXU<F>& P) {
  return {P.x, curve.one, P.u, curve.one};
}

template <class C, Field F>
constexpr Fractional<F> to(Into<Fractional<F>> /*tag*/, const C& curve, const Chudnovsky<F>& P) {
  return {P.X, select(is_neutral(P), curve.one, P.ZZ), P.Z, P.W};
}

template <class C, Field F>
constexpr Fractional<F> to(Into<Fractional<F>> tag, const C& curve, const Jacobian<F>& P) {
  return to(tag, curve, Chudnovsky<F>::from(P));
}

/// x = (e + 1 - a u^2)/(2 u^2), from the representant for which that is not a square.
template <class C, Field F>
constexpr Fractional<F> to(Into<Fractional<F>> /*tag*/, const C& curve, const Extended<F>& P) {
  const F rest = P.Z - curve.a * P.T;
  const F Z = num<2> * P.T;
  const auto other = is_square((rest + P.E) * Z);
  return select(is_neutral(P), Fractional<F>::neutral(curve.one),
                {rest + negate_if(other, P.E), Z, negate_if(other, P.U), P.Z});
}

template <class C, Field F>
constexpr Extended<F> to(Into<Extended<F>> /*tag*/, const C& curve, const AffineEU<F>& P) {
  return {P.e, curve.one, P.u, square(P.u)};
}

template <class C, Field F>
constexpr Fractional<F> to(Into<Fractional<F>> tag, const C& curve, const AffineEU<F>& P) {
  return to(tag, curve, to(Into<Extended<F>>{}, curve, P));
}

// In the next two, N has U = 0, and the inverse of 0 is 0, which gives (0, 0).
template <class C, Field F>
constexpr AffineXY<F> to(Into<AffineXY<F>> /*tag*/, const C& /*curve*/, const Fractional<F>& P) {
  const F x_over_u = P.X * invert(P.Z * P.U);
  return {x_over_u * P.U, x_over_u * P.T};
}

template <class C, Field F>
constexpr AffineXW<F> to(Into<AffineXW<F>> /*tag*/, const C& /*curve*/, const Fractional<F>& P) {
  const F inverse = invert(P.Z * P.U);
  return {P.X * P.U * inverse, P.T * P.Z * inverse};
}

template <class C, Field F>
constexpr AffineXU<F> to(Into<AffineXU<F>> /*tag*/, const C& /*curve*/, const Fractional<F>& P) {
  const F inverse = invert(P.Z * P.T);
  return {P.X * P.T * inverse, P.U * P.Z * inverse};
}

template <class C, Field F>
constexpr Jacobian<F> to(Into<Jacobian<F>> /*tag*/, const C& /*curve*/, const Fractional<F>& P) {
  const F Z = P.Z * P.U;
  return {P.X * P.U * Z, P.T * P.Z, Z};
}

template <class C, Field F>
constexpr Chudnovsky<F> to(Into<Chudnovsky<F>> /*tag*/, const C& curve, const Fractional<F>& P) {
  return Chudnovsky<F>::from(to(Into<Jacobian<F>>{}, curve, P));
}

/// e = u^2 (2x + a) - 1, by the curve's equation.
template <class C, Field F>
constexpr Extended<F> to(Into<Extended<F>> /*tag*/, const C& curve, const Fractional<F>& P) {
  const F uu = square(P.U);
  const F zt = P.Z * P.T;
  const F Z = zt * P.T;
  return {uu * (num<2> * P.X + curve.a * P.Z) - Z, Z, zt * P.U, P.Z * uu};
}

template <class C, Field F>
constexpr AffineEU<F> to(Into<AffineEU<F>> /*tag*/, const C& /*curve*/, const Extended<F>& P) {
  const F inverse = invert(P.Z);
  return {P.E * inverse, P.U * inverse};
}

template <class C, Field F>
constexpr AffineEU<F> to(Into<AffineEU<F>> tag, const C& curve, const Fractional<F>& P) {
  return to(tag, curve, to(Into<Extended<F>>{}, curve, P));
}

template <class C, Field F>
constexpr AffineEUT<F> to(Into<AffineEUT<F>> /*tag*/, const C& curve, const Extended<F>& P) {
  const AffineEU<F> affine = to(Into<AffineEU<F>>{}, curve, P);
  return {affine.e, affine.u, square(affine.u)};
}

/// Cost: 3S. Takes any point of the curve, the one at infinity too.
template <class C, Field F>
constexpr Extended<F> to(Into<Extended<F>> /*tag*/, const C& curve, const Jacobian<F>& P) {
  const F ww = square(P.W);
  const F zz = square(P.Z);
  return {num<2> * P.X - ww + curve.a * zz, ww, product(P.W, P.Z, ww, zz), zz};
}

template <class C, Field F>
constexpr Jacobian<F> to(Into<Jacobian<F>> /*tag*/, const C& curve, const AffineXW<F>& P) {
  return select(is_neutral(P), Jacobian<F>::neutral(curve.one), {P.x, P.w, curve.one});
}

/// Z is 0 or 1, and so its own square.
template <class C, Field F>
constexpr Chudnovsky<F> to(Into<Chudnovsky<F>> /*tag*/, const C& curve, const AffineXW<F>& P) {
  const Jacobian<F> J = to(Into<Jacobian<F>>{}, curve, P);
  return {J.X, J.W, J.Z, J.Z};
}

}  // namespace conversion

template <Point To, class C, Point From>
constexpr To convert(const C& curve, const From& P) {
  constexpr conversion::Into<To> kTarget;
  if constexpr (std::is_same_v<To, From>) {
    return P;
  } else if constexpr (requires { conversion::to(kTarget, curve, P); }) {
    return conversion::to(kTarget, curve, P);
  } else {
    using Hub = Fractional<decltype(curve.one)>;
    return conversion::to(kTarget, curve, conversion::to(conversion::Into<Hub>{}, curve, P));
  }
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
