// On 255e, (x, y) -> (-x, i y) multiplies by a mu with mu^2 = -1 mod r, which halves the length of a scalar.
#pragma once

#include "oddcurve/base/invariant.hpp"
#include "oddcurve/formula/points.hpp"
#include "oddcurve/group/parameters.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// mu P, where i is the root of -1 in the field.
template <Field F>
constexpr Fractional<F> times_mu(const F& i, const Fractional<F>& P) {
  return {-P.X, P.Z, i * P.U, P.T};
}

template <Field F>
constexpr Extended<F> times_mu(const F& i, const Extended<F>& P) {
  return {P.E, P.Z, i * P.U, -P.T};
}

/// A signed integer whose size is below 2^kBits.
struct HalfScalar {
  static constexpr unsigned kBits = 127;
  Limbs<2> magnitude;
  Mask negative;
};

/// r = u^2 + v^2 and u + v mu = 0 mod r, so (u, v) and (v, -u) span the lattice of the pairs (k0, k1) with
/// k0 + mu k1 = 0 mod r.
namespace lattice {

inline constexpr const Modulus<4>& kOrder = Curve255e::kOrder;
inline constexpr Limbs<2> kU{0x0B7A31305466F77E, 0x7D440C6AFFBB3A93};
inline constexpr Limbs<2> kV{0x2ACCF9DEC93F6111, 0x1A509F7A53C2C6E6};
/// round(2^318 u/r) and round(2^318 v/r)
inline constexpr Limbs<3> kUOverR{0xC1ACA69CE294E8A5, 0x0B7A31305466F77E, 0x7D440C6AFFBB3A93};
inline constexpr Limbs<3> kVOverR{0x28AF8B1BD6E25243, 0x2ACCF9DEC93F6111, 0x1A509F7A53C2C6E6};

/// The words from 2^256 up of p 2^(64 column), for a column of 3, 4 or 5.
constexpr Limbs<3> upper_words(const Limbs<2>& p, std::size_t column) {
  switch (column) {
    case 3: return {p[1], 0, 0};
    case 4: return {p[0], p[1], 0};
    default: return {0, p[0], p[1]};
  }
}

/// round(four_k ratio / 2^320), from the words of the product that lie at 2^256 and above. Those below come
/// to less than 2^-61 in the quotient.
constexpr Limbs<2> rounded_quotient(const Limbs<4>& four_k, const Limbs<3>& ratio) {
  Limbs<3> sum{Word{1} << 63};  // 1/2, with one word after the point and two before
  for (std::size_t j = 0; j < 3; ++j) {
    for (std::size_t i = 3 - j; i < 4; ++i) {
      const Limbs<2> p = multiply_wide(Limbs<1>{four_k[i]}, Limbs<1>{ratio[j]});
      add_to(sum, upper_words(p, i + j));
    }
  }
  return slice<2, 1>(sum);
}

/// x y mod 2^128
constexpr Limbs<2> low_product(const Limbs<2>& x, const Limbs<2>& y) {
  Limbs<2> low = multiply_wide(slice<1>(x), slice<1>(y));
  low[1] += x[0] * y[1] + x[1] * y[0];
  return low;
}

constexpr HalfScalar from_twos_complement(const Limbs<2>& half) {
  const Mask negative = Mask::from_top_bit(half[1]);
  return {negate_if(negative, half), negative};
}

/// The contract of split_scalar, for checked builds. As mu = -u/v, its congruence is v (k0 - k) = u k1 mod r.
inline void require_split_vartime(const Limbs<4>& k, const std::array<HalfScalar, 2>& halves) {
  require(is_less(k, kOrder.value).declassify());
  std::array<Limbs<4>, 2> residues{};
  for (std::size_t h = 0; h < 2; ++h) {
    require(bit_length_vartime(halves[h].magnitude) <= HalfScalar::kBits);
    const Limbs<4> size = slice<4>(halves[h].magnitude);
    residues[h] = halves[h].negative.declassify() ? subtract_mod({}, size, kOrder) : size;
  }
  require(are_congruent_products_vartime(slice<4>(kV), subtract_mod(residues[0], k, kOrder), slice<4>(kU),
                                         residues[1], kOrder));
}

}  // namespace lattice

/// For k < r on 255e: k0 and k1 with k = k0 + mu k1 mod r, both below 2^127 in size.
///
/// (k, 0) = (k u/r) (u, v) + (k v/r) (v, -u). With c and d for those two factors, rounded, the result is
/// (k, 0) - c (u, v) - d (v, -u). Each factor is off by less than 1/2 + 2^-60, so both halves are below
/// (1/2 + 2^-60)(u + v) < 0.6 * 2^127. They fit 128 bits with their signs, and are computed modulo 2^128.
[[gnu::noinline]] inline std::array<HalfScalar, 2> split_scalar(const Limbs<4>& k) {
  using namespace lattice;
  const Limbs<4> four_k = shift_right<62>(Limbs<4>{0, k[0], k[1], k[2]}, k[3]);
  const Limbs<2> c = rounded_quotient(four_k, kUOverR);
  const Limbs<2> d = rounded_quotient(four_k, kVOverR);

  Limbs<2> k0 = slice<2>(k);
  subtract_from(k0, low_product(c, kU));
  subtract_from(k0, low_product(d, kV));
  Limbs<2> k1 = low_product(d, kU);
  subtract_from(k1, low_product(c, kV));

  const std::array halves{from_twos_complement(k0), from_twos_complement(k1)};
  if constexpr (kAssertsInvariants) {
    require_split_vartime(k, halves);
  }
  return halves;
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
