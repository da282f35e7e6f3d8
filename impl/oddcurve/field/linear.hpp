// Constants c + d z of an extension field, where c and d are Ratios. They do for ecGFp5, whose b is 263 z,
// what ratio.hpp does for the other curves. The field has `times_z<N>()`, for N > 0.
#pragma once

#include "oddcurve/field/ratio.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// C + D z, where D is not 0.
template <class C, class D>
struct Linear {};

/// c + d z, which is a Ratio if d is 0.
template <class C, class D>
constexpr auto linear(C c, D /*d*/) {
  if constexpr (std::is_same_v<D, Ratio<0>>) {
    return c;
  } else {
    return Linear<C, D>{};
  }
}

template <int N, int M, class C, class D>
constexpr auto operator*(Ratio<N, M> factor, Linear<C, D> /*x*/) {
  return linear(factor * C{}, factor * D{});
}
template <class C, class D>
constexpr auto operator-(Linear<C, D> x) {
  return num<-1> * x;
}
template <int N, int M, class C, class D>
constexpr auto operator-(Linear<C, D> /*x*/, Ratio<N, M> term) {
  return linear(C{} - term, D{});
}
template <int N, int M, class C, class D>
constexpr auto operator-(Ratio<N, M> term, Linear<C, D> x) {
  return -(x - term);
}

/// 1/(C + D z). It has five full coefficients, so it can only be used where it cancels.
template <class C, class D>
struct InverseOfLinear {};

template <class C, class D>
constexpr InverseOfLinear<C, D> invert(Linear<C, D> /*x*/) {
  return {};
}
template <class C, class D>
constexpr Ratio<0> operator*(InverseOfLinear<C, D> /*x*/, Ratio<0> zero) {
  return zero;
}
template <class C, class D, class E, class G>
constexpr auto operator*(Linear<C, D> /*x*/, InverseOfLinear<E, G> /*y*/) {
  static_assert(std::is_same_v<decltype(C{} * G{}), decltype(D{} * E{})>, "the quotient is not a Ratio");
  return D{} * invert(G{});
}

/// (N/M) z x
template <int N, int M, Field F>
constexpr F times_z(Ratio<N, M> /*factor*/, const F& x) {
  constexpr int kSign = N < 0 ? -1 : 1;
  return num<kSign, M> * x.template times_z<unsigned{kSign * N}>();
}

/// The terms are ordered so that one negative coefficient costs no negation.
template <class C, class D, Field F>
constexpr F operator*(Linear<C, D> /*factor*/, const F& x) {
  if constexpr (kIsNegativeRatio<D>) {
    return C{} * x - times_z(-D{}, x);
  } else {
    return plus_multiple(times_z(D{}, x), C{}, x);
  }
}

template <class C, class D, Field F>
constexpr F operator-(const F& x, Linear<C, D> term) {
  return x - term * one_like(x);
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
