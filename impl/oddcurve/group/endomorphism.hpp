// On 255e, (x, y) -> (-x, i y) multiplies by a mu with mu^2 = -1 mod r, which halves the length of a scalar.
#pragma once

#include "oddcurve/base/limbs.hpp"
#include "oddcurve/formula/points.hpp"

namespace oddcurve::internal {

template <Field F>
constexpr Fractional<F> times_mu(const F& i, const Fractional<F>& P) {
  return {-P.X, P.Z, i * P.U, P.T};
}

template <Field F>
constexpr Extended<F> times_mu(const F& i, const Extended<F>& P) {
  return {P.E, P.Z, i * P.U, -P.T};
}

struct HalfScalar {
  static constexpr unsigned kBits = 127;
  Limbs<2> magnitude;
  Mask negative;
};

/// k0 and k1 with k = k0 + mu k1 mod r, for k < r.
///
/// r = u^2 + v^2 and u + v mu = 0 mod r, so (u, v) and (v, -u) span the lattice of pairs that stand for 0.
/// (k, 0) less the nearest lattice point has both halves below (1/2 + 2^-67)(u + v) < 0.6 * 2^127.
constexpr std::array<HalfScalar, 2> split_scalar(const Limbs<4>& k) {
  constexpr Limbs<2> kU{0x0B7A31305466F77E, 0x7D440C6AFFBB3A93};
  constexpr Limbs<2> kV{0x2ACCF9DEC93F6111, 0x1A509F7A53C2C6E6};
  // round(2^320 u/r) and round(2^320 v/r)
  constexpr Limbs<4> kUOverR{0x06B29A738A53A295, 0x2DE8C4C1519BDDFB, 0xF51031ABFEECEA4C, 1};
  constexpr Limbs<4> kVOverR{0xA2BE2C6F5B89490D, 0xAB33E77B24FD8444, 0x69427DE94F0B1B98, 0};

  const auto rounded = [&k](const Limbs<4>& ratio) {
    Limbs<3> scaled = slice<3, 4>(multiply_wide(k, ratio));
    add_to(scaled, {Word{1} << 63});
    return slice<2, 1>(scaled);
  };
  const Limbs<2> c = rounded(kUOverR);
  const Limbs<2> d = rounded(kVOverR);

  // The halves fit 128 bits with their signs, so the rest is done modulo 2^128.
  const auto product = [](const Limbs<2>& x, const Limbs<2>& y) { return slice<2>(multiply_wide(x, y)); };
  Limbs<2> k0 = slice<2>(k);
  subtract_from(k0, product(c, kU));
  subtract_from(k0, product(d, kV));
  Limbs<2> k1 = product(d, kU);
  subtract_from(k1, product(c, kV));

  const auto with_sign = [](const Limbs<2>& half) {
    const Mask negative = Mask::from_top_bit(half[1]);
    return HalfScalar{negate_if(negative, half), negative};
  };
  return {with_sign(k0), with_sign(k1)};
}

}  // namespace oddcurve::internal
