// Rational constants that are known at compile time.
//
// A formula writes `curve.b * x` once. On a named curve b is a Ratio, and the product becomes a few additions
// or nothing at all; on a curve chosen at run time b is a field element.
#pragma once

#include "oddcurve/field/field.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// N/D in lowest terms, with D > 0.
template <int N, int D = 1>
struct Ratio {};

template <class T>
inline constexpr bool kIsNegativeRatio = false;
template <int N, int D>
inline constexpr bool kIsNegativeRatio<Ratio<N, D>> = N < 0;

/// The value N/D, as in `num<-1, 2>`.
template <int N, int D = 1>
inline constexpr Ratio<(D < 0 ? -N : N) / std::gcd(N, D), (D < 0 ? -D : D) / std::gcd(N, D)> num{};

template <int N, int D, int M, int E>
constexpr auto operator+(Ratio<N, D> /*x*/, Ratio<M, E> /*y*/) {
  return num<N * E + M * D, D * E>;
}
template <int N, int D, int M, int E>
constexpr auto operator-(Ratio<N, D> /*x*/, Ratio<M, E> /*y*/) {
  return num<N * E - M * D, D * E>;
}
template <int N, int D>
constexpr auto operator-(Ratio<N, D> /*x*/) {
  return num<-N, D>;
}
template <int N, int D, int M, int E>
constexpr auto operator*(Ratio<N, D> /*x*/, Ratio<M, E> /*y*/) {
  return num<N * M, D * E>;
}
template <int N, int D>
constexpr auto invert(Ratio<N, D> /*x*/) {
  return num<D, N>;
}

/// The product with 0 is the Ratio 0, which the sums below drop.
template <int N, int D, Field F>
constexpr auto operator*(Ratio<N, D> factor, const F& x) {
  static_assert(std::has_single_bit(unsigned{D}), "only halving is cheap");
  if constexpr (N == 0) {
    return factor;
  } else if constexpr (N < 0) {
    return -(num<-N, D> * x);
  } else if constexpr (D > 1) {
    return half(num<N, D / 2> * x);
  } else if constexpr (N == 1) {
    return x;
  } else if constexpr (N == 2) {
    return x + x;
  } else if constexpr (requires { x.template times<N>(); }) {
    return x.template times<N>();
  } else {
    return multiply_small(x, N);
  }
}

/// x + factor y, where a negative factor costs no negation.
template <Field F, class Factor>
constexpr F plus_multiple(const F& x, const Factor& factor, const F& y) {
  if constexpr (kIsNegativeRatio<Factor>) {
    return x - -factor * y;
  } else {
    return x + factor * y;
  }
}

template <int N, int D, Field F>
constexpr F operator+(const F& x, Ratio<N, D> term) {
  if constexpr (N == 0) {
    return x;
  } else {
    return x + term * one_like(x);
  }
}
template <int N, int D, Field F>
constexpr F operator+(Ratio<N, D> term, const F& x) {
  return x + term;
}
template <int N, int D, Field F>
constexpr F operator-(const F& x, Ratio<N, D> term) {
  return x + -term;
}
template <int N, int D, Field F>
constexpr F operator-(Ratio<N, D> term, const F& x) {
  return -x + term;
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
