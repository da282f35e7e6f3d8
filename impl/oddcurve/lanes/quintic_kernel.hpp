// The arithmetic of ecGFp5's field in vectors, with AVX-512 IFMA.
//
// A coefficient is low + phi high, for phi = 2^32, with two signed limbs. Modulo p, phi^2 = phi - 1.
//
// Bounds are counted in units of 2^32, and hold for the size of both limbs:
//   - A carry takes limbs below 2^62. Their excesses are below 2^30, so it leaves kCarriedUnits.
//   - A factor has at most kMostUnits. IFMA takes no signs, so 2^11 p is added to it, as the limbs
//     2^11 (phi + 1) and 2^11 (phi - 2). That leaves them between 0 and 2^44, and their sum below 2^45.
//   - A coefficient of a product counts its five terms 13 times at most, as z^5 = 3. So the largest
//     convolution, that of the sums, is below 13 2^90. Divided by phi it is below 13 2^58, and with the low
//     halves of its terms, which are below 5 2^52, it stays within what a carry takes.
#pragma once

#include "oddcurve/field/quintic.hpp"
#include "oddcurve/lanes/vector.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {
namespace quintic {

inline constexpr unsigned kCarriedUnits = 2;
inline constexpr unsigned kMostUnits = (1U << 11) - 1;
inline constexpr Word kPhi = Word{1} << 32;

// There are two layouts, which differ in how many vectors one limb of all the coefficients takes.

/// Eight elements. Vector k has coefficient k of each.
inline constexpr std::size_t kSideBySide = Quintic::kDegree;
/// One element. Lane k has coefficient k. The last three lanes hold values of no use, within the same bounds.
inline constexpr std::size_t kSpread = 1;

template <std::size_t Count>
struct VectorLimbs {
  Vectors<Count> low, high;
};

template <std::size_t Count>
[[gnu::always_inline]] inline VectorLimbs<Count> split(const Vectors<Count>& words) {
  VectorLimbs<Count> limbs;
  ODDCURVE_UNROLL
  for (std::size_t i = 0; i < Count; ++i) {
    limbs.low[i] = words[i] % kPhi;
    limbs.high[i] = words[i] >> 32;
  }
  return limbs;
}

/// A word for the coefficient in one lane of vector i. The limbs are not negative.
template <std::size_t Count>
[[gnu::always_inline]] inline Word word_at(const VectorLimbs<Count>& x, std::size_t i, std::size_t lane) {
  const Word high = x.high[i][lane];
  return goldilocks::add(x.low[i][lane], goldilocks::reduce({high << 32, high >> 32, 0}));
}

/// What a limb passes on to the next.
[[gnu::always_inline]] inline Vector excess_of(Vector limb) { return shift_signed(limb, 32); }

template <std::size_t Count>
[[gnu::always_inline]] inline VectorLimbs<Count> carry(const VectorLimbs<Count>& x) {
  VectorLimbs<Count> carried;
  ODDCURVE_UNROLL
  for (std::size_t i = 0; i < Count; ++i) {
    const Vector into_high = excess_of(x.low[i]);
    const Vector past_high = excess_of(x.high[i]);
    carried.low[i] = x.low[i] % kPhi - past_high;
    carried.high[i] = x.high[i] % kPhi + into_high + past_high;
  }
  return carried;
}

/// The same values, with limbs that are not negative.
template <std::size_t Count>
[[gnu::always_inline]] inline VectorLimbs<Count> made_positive(const VectorLimbs<Count>& x) {
  VectorLimbs<Count> positive;
  ODDCURVE_UNROLL
  for (std::size_t i = 0; i < Count; ++i) {
    positive.low[i] = x.low[i] + (kMostUnits + 1) * (kPhi + 1);
    positive.high[i] = x.high[i] + (kMostUnits + 1) * (kPhi - 2);
  }
  return positive;
}

template <std::size_t Count>
[[gnu::always_inline]] inline Vectors<Count> sum_of_limbs(const VectorLimbs<Count>& x) {
  Vectors<Count> sum;
  ODDCURVE_UNROLL
  for (std::size_t i = 0; i < Count; ++i) {
    sum[i] = x.low[i] + x.high[i];
  }
  return sum;
}

/// The product of two polynomials with integer coefficients, modulo z^5 - 3: below + 2^52 above.
template <std::size_t Count>
struct Convolution {
  [[gnu::always_inline]] void accumulate(std::size_t i, Vector x, Vector y) {
    below[i] = add_low_product(below[i], x, y);
    above[i] = add_high_product(above[i], x, y);
  }

  Vectors<Count> below{}, above{};
};

/// Karatsuba's method. From the convolutions L of the low limbs, H of the high ones and S of their sums, the
/// product is (L - H) + phi (S - L). Each part `above` weighs 2^20 phi.
template <std::size_t Count>
[[gnu::always_inline]] inline VectorLimbs<Count> recombine(const Convolution<Count>& L,
                                                           const Convolution<Count>& H,
                                                           const Convolution<Count>& S) {
  VectorLimbs<Count> product;
  ODDCURVE_UNROLL
  for (std::size_t i = 0; i < Count; ++i) {
    product.low[i] = L.below[i] - H.below[i] - ((S.above[i] - L.above[i]) << 20);
    product.high[i] = S.below[i] - L.below[i] + ((S.above[i] - H.above[i]) << 20);
  }
  return carry(product);
}

/// The products of single coefficients, lane by lane. Vector i of x meets vector i of y, or its only one.
template <std::size_t Count, std::size_t Factors>
[[gnu::always_inline]] inline VectorLimbs<Count> multiply_each(const VectorLimbs<Count>& left,
                                                               const VectorLimbs<Factors>& right) {
  const VectorLimbs<Count> x = made_positive(left);
  const VectorLimbs<Factors> y = made_positive(right);
  Convolution<Count> L;
  Convolution<Count> H;
  Convolution<Count> S;
  ODDCURVE_UNROLL
  for (std::size_t i = 0; i < Count; ++i) {
    const std::size_t k = i % Factors;
    L.accumulate(i, x.low[i], y.low[k]);
    H.accumulate(i, x.high[i], y.high[k]);
    S.accumulate(i, x.low[i] + x.high[i], y.low[k] + y.high[k]);
  }
  return recombine(L, H, S);
}

/// For z^5 = 3.
[[gnu::always_inline]] inline Vector tripled(Vector x) { return x + x + x; }

}  // namespace quintic
}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
