// The constants of y^2 = x (x^2 + a x + b), where neither b nor a^2 - 4b is a square.
//
// In the formulas M is a multiplication and S a squaring; products by these constants are counted apart.
// Comments write a' = -2a and b' = a^2 - 4b for the constants of the dual curve.
#pragma once

#include "oddcurve/field/ratio.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// A and B are Ratio types, or F for constants that are not known at compile time.
template <Field F, class A = F, class B = F>
struct Curve {
  using DualA = decltype(num<-2> * std::declval<A>());
  using DualB = decltype(std::declval<A>() * std::declval<A>() - num<4> * std::declval<B>());

  constexpr Curve(const F& field_one, const A& a_value, const B& b_value)
      : one(field_one), a(a_value), b(b_value), dual_a(num<-2> * a), dual_b(a * a - num<4> * b) {}

  [[nodiscard]] constexpr Curve<F, DualA, DualB> dual() const { return {one, dual_a, dual_b}; }

  /// The isomorphic curve that (x, w) -> (pi^2 x, pi w) leads to.
  [[nodiscard]] constexpr Curve<F> scaled(const F& pi) const {
    return {one, a * square(pi), b * square(square(pi))};
  }

  F one;
  A a;
  B b;
  DualA dual_a;
  DualB dual_b;
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
