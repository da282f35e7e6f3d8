// The inverse, the Legendre symbol and the square root in ecGFp5's field. Each is taken of the norm, which is
// the product of the five conjugates of x and lies in the field of the coefficients.
//
// All three follow Thomas Pornin's ecGFp5 (github.com/pornin/ecgfp5), whose inverse is Itoh and Tsujii's.
#pragma once

#include "oddcurve/field/goldilocks_powers.hpp"
#include "oddcurve/field/quintic.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {
namespace quintic {

/// The powers of omega = z^(p - 1) = 3^((p - 1)/5), which has order 5.
inline constexpr Limbs<5> kOmegaPowers{1, 1041288259238279555, 15820824984080659046U, 211587555138949697,
                                       1373043270956696022};

/// x^(p^N), which multiplies coefficient k by omega^(k N).
template <std::size_t N>
[[gnu::flatten, gnu::noinline]] Quintic conjugate(const Quintic& x) {
  return Quintic::from_each([&](std::size_t k) {
    return k == 0 ? x[0] : goldilocks::multiply(x[k], kOmegaPowers[k * N % Quintic::kDegree]);
  });
}

[[gnu::flatten, gnu::noinline]] inline Quintic scaled(const Quintic& x, Word factor) {
  return Quintic::from_each([&](std::size_t k) { return goldilocks::multiply(x[k], factor); });
}

/// The constant coefficient of x y.
[[gnu::flatten, gnu::noinline]] inline Word constant_of_product(const Quintic& x, const Quintic& y) {
  goldilocks::Column sum = goldilocks::column_of(x[0], y[0]);
  ODDCURVE_UNROLL
  for (std::size_t i = 1; i < Quintic::kDegree; ++i) {
    goldilocks::accumulate(sum, wrapped_coefficient(x[i]), y[Quintic::kDegree - i]);
  }
  return goldilocks::reduce(sum);
}

// Below, Q is a Quintic, or eight of them in lanes. It needs the three functions above.

/// x^(p + p^2 + p^3 + p^4), whose product with x is the norm.
template <class Q>
Q other_conjugates(const Q& x) {
  const Q two = conjugate<1>(x) * conjugate<2>(x);
  return two * conjugate<2>(two);
}

/// x^(2^n) y
template <class Q>
[[gnu::noinline]] Q squared_and_times(Q x, unsigned n, const Q& y) {
  for (unsigned done = 0; done < n; ++done) {
    x = square(x);
  }
  return x * y;
}

/// x^((p + 1)/2), where (p + 1)/2 = 2^31 (2^32 - 1) + 1. Cost: 6M + 62S.
template <class Q>
Q power_of_half_p(const Q& x) {
  Q ones = x;  // x^(2^n - 1)
  for (unsigned n = 1; n < 32; n *= 2) {
    ones = squared_and_times(ones, n, ones);
  }
  return squared_and_times(ones, 31, x);
}

template <class Q>
[[gnu::noinline]] Q inverse_by_norm(const Q& x) {
  const Q others = other_conjugates(x);
  return scaled(others, goldilocks::invert(constant_of_product(x, others)));
}

template <class Q>
[[gnu::noinline]] MaskOf<Q> has_square_norm(const Q& x) {
  return goldilocks::is_square(constant_of_product(x, other_conjugates(x)));
}

/// With h = x^((p + p^2 + p^3 + p^4)/2), the norm is x h^2. So x h over a root of the norm is a root of x.
/// The method is Pornin's, as is the way to h through x^((p + 1)/2) and two conjugates. He divides by h.
template <class Q>
[[gnu::noinline]] Q root_by_norm(const Q& x) {
  const Q t = power_of_half_p(x);
  const Q h = conjugate<1>(t * conjugate<2>(t));
  const Q xh = x * h;
  return scaled(xh, goldilocks::inverse_root(constant_of_product(xh, h)));
}

}  // namespace quintic

inline Quintic invert(const Quintic& x) { return quintic::inverse_by_norm(x); }
inline Mask is_square(const Quintic& x) { return quintic::has_square_norm(x); }
inline Quintic root_if_square(const Quintic& x) { return quintic::root_by_norm(x); }

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
