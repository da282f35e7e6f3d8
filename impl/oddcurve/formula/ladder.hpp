// Multiplication on x alone, and on w^2 without a square root.
#pragma once

#include "oddcurve/base/limbs.hpp"
#include "oddcurve/formula/encoding.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// x = X/Z, which stands for P and -P. N is (0:Z).
template <Field F>
struct XOnly {
  F X, Z;
  [[nodiscard]] constexpr auto coordinates() const { return std::tie(X, Z); }
};

/// P + Q, where x0 is the x of Q - P, which is not N. Cost: 4M + 2S.
template <class C, Field F>
constexpr XOnly<F> add_with_difference(const C& curve, const XOnly<F>& P, const XOnly<F>& Q, const F& x0) {
  const F xx = P.X * Q.X;
  const F zz = P.Z * Q.Z;
  const F determinant = (P.X - P.Z) * (Q.X + Q.Z) - xx + zz;  // X1 Z2 - X2 Z1
  return {.X = curve.b * curve.b * square(determinant), .Z = x0 * square(xx - curve.b * zz)};
}

/// The (X:Z) half of the fractional doubling. Cost: 4M.
template <class C, Field F>
constexpr XOnly<F> twice(const C& curve, const XOnly<F>& P) {
  // (factor XZ : X^2 + a XZ + b Z^2)
  const auto isogeny = [](const auto& a, const auto& b, const auto& factor, const XOnly<F>& Q) {
    const F xz = Q.X * Q.Z;
    return XOnly<F>{factor * xz, (Q.X + Q.Z) * (Q.X + b * Q.Z) + (a - num<1> - b) * xz};
  };
  return isogeny(curve.dual_a, curve.dual_b, num<4> * curve.b, isogeny(curve.a, curve.b, curve.dual_b, P));
}

/// From (m P, (m + 1) P) to the same for 2m + bit, where x0 is the x of P. Cost: 8M + 2S.
template <class C, Field F>
constexpr std::array<XOnly<F>, 2> ladder_step(const C& curve, const std::array<XOnly<F>, 2>& pair,
                                              const F& x0, Mask bit) {
  const XOnly<F> sum = add_with_difference(curve, pair[0], pair[1], x0);
  const XOnly<F> doubled = twice(curve, select(bit, pair[1], pair[0]));
  return {select(bit, sum, doubled), select(bit, doubled, sum)};
}

/// The x of k P, from the x0 of P, which is not N. k is little-endian.
template <class C, Field F>
constexpr XOnly<F> ladder_x(const C& curve, const F& x0, ByteView k) {
  std::array<XOnly<F>, 2> pair{{{zero_like(x0), curve.one}, {x0, curve.one}}};
  for (std::size_t i = 8 * k.size(); i-- > 0;) {
    pair = ladder_step(curve, pair, x0, Mask::from_low_bit(Word{k[i / 8]} >> (i % 8)));
  }
  return pair[0];
}

/// The w^2 of k P, and 0 for N. Refuses a w that is invalid or 0. It runs on theta_1(P), whose x is b'/w^2.
template <class C, Field F>
constexpr Checked<F> ladder_w_squared(const C& curve, const F& w, ByteView k) {
  const F ww = square(w);
  const XOnly<F> result = ladder_x(curve.dual(), curve.dual_b * invert(ww), k);
  return {curve.dual_b * (result.Z * invert(result.X)), is_square(w_discriminant(curve, ww)) & ~is_zero(w)};
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
