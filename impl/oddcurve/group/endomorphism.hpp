// On 255e, (x, y) -> (-x, i y) multiplies by a mu with mu^2 = -1 mod r, which halves the length of a scalar.
#pragma once

#include "oddcurve/base/limbs.hpp"
#include "oddcurve/formula/points.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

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
/// (k, 0) less the nearest lattice point has both halves below (1/2 + 2^-60)(u + v) < 0.6 * 2^127.
constexpr std::array<HalfScalar, 2> split_scalar(const Limbs<4>& k) {
  constexpr Limbs<2> kU{0x0B7A31305466F77E, 0x7D440C6AFFBB3A93};
  constexpr Limbs<2> kV{0x2ACCF9DEC93F6111, 0x1A509F7A53C2C6E6};
  // round(2^318 u/r) and round(2^318 v/r)
  constexpr Limbs<3> kUOverR{0xC1ACA69CE294E8A5, 0x0B7A31305466F77E, 0x7D440C6AFFBB3A93};
  constexpr Limbs<3> kVOverR{0x28AF8B1BD6E25243, 0x2ACCF9DEC93F6111, 0x1A509F7A53C2C6E6};

  // round(4k ratio / 2^320), from the words of the product that lie at 2^256 and above. Those below come to
  // less than 2^-61 in the quotient.
  const Limbs<4> scaled = shift_right<62>(Limbs<4>{0, k[0], k[1], k[2]}, k[3]);
  const auto rounded = [&scaled](const Limbs<3>& ratio) {
    Limbs<3> sum{Word{1} << 63};  // one word after the point, and two before
    for (std::size_t j = 0; j < 3; ++j) {
      for (std::size_t i = 3 - j; i < 4; ++i) {
        const Limbs<2> p = multiply_wide(Limbs<1>{scaled[i]}, Limbs<1>{ratio[j]});
        add_to(sum, i + j == 3   ? Limbs<3>{p[1]}
                    : i + j == 4 ? Limbs<3>{p[0], p[1]}
                                 : Limbs<3>{0, p[0], p[1]});
      }
    }
    return slice<2, 1>(sum);
  };
  const Limbs<2> c = rounded(kUOverR);
  const Limbs<2> d = rounded(kVOverR);

  // The halves fit 128 bits with their signs, so the rest is done modulo 2^128.
  const auto product = [](const Limbs<2>& x, const Limbs<2>& y) {
    Limbs<2> low = multiply_wide(slice<1>(x), slice<1>(y));
    low[1] += x[0] * y[1] + x[1] * y[0];
    return low;
  };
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

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
