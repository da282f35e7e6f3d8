// The formulas as oddcurve's backends instantiate them, on a curve that is chosen at run time.
//
// A backend knows its curve's constants at compile time, which selects other code than a constant in a
// variable does. These functions take that code on every curve for which it is meant: the constants of 255e
// or of 255s modulo any prime, and for the addition without a, any curve with a = 0.
#pragma once

#include "oddcurve/formula/doubling_chains.hpp"
#include "oddcurve/formula/extended.hpp"
#include "oddcurve/formula/runtime_curve.hpp"
#include "oddcurve/formula/two_rounds.hpp"
#include "oddcurve/group/parameters.hpp"

namespace oddcheck::builtin {

namespace core = oddcurve::internal;

template <class Parameters, core::Field F>
bool has_constants_of(const core::RuntimeCurve<F>& curve) {
  return (is_zero(curve.a - typename Parameters::A{}) & is_zero(curve.b - typename Parameters::B{}))
      .declassify();
}

template <class Parameters, core::Field F>
core::Curve<F, typename Parameters::A, typename Parameters::B> with_constants_of(const F& one) {
  return {one, {}, {}};
}

/// Returns `formula(c)`, where c is `curve` with as many of its constants in its type as a backend would
/// have.
template <core::Field F, class Formula>
auto on_shipped_curve(const core::RuntimeCurve<F>& curve, const Formula& formula) {
  if (has_constants_of<core::Curve255e>(curve)) {
    return formula(with_constants_of<core::Curve255e>(curve.one));
  }
  if (has_constants_of<core::Curve255s>(curve)) {
    return formula(with_constants_of<core::Curve255s>(curve.one));
  }
  if (curve.shape.a_is_zero) {
    return formula(core::Curve<F, core::Ratio<0>, F>(curve.one, {}, curve.b));
  }
  return formula(curve);
}

template <core::Field F, core::Point Left, core::Point Right>
Left add_as_shipped(const core::RuntimeCurve<F>& curve, const Left& P, const Right& Q) {
  return on_shipped_curve(curve, [&](const auto& c) { return core::add(c, P, Q); });
}

// The addition and the doubling of one point in lanes, with their products computed one after the other.

template <core::Field F>
core::Extended<F> add_as_lanes_do(const core::RuntimeCurve<F>& curve, const core::Extended<F>& P,
                                  const core::Extended<F>& Q) {
  return on_shipped_curve(curve, [&](const auto& c) {
    const auto f = core::two_rounds::factors_of_sum(
        c,
        std::array{P.E * Q.E, P.Z * Q.Z, P.U * Q.U, P.T * Q.T, P.E * Q.U, P.U * Q.E, P.Z * Q.T, P.T * Q.Z});
    const auto [E, Z, U, T] =
        core::two_rounds::sum(c, std::array{f.s * f.n, f.d * f.d, f.eu * f.d, f.eu * f.eu, f.uu * f.zt});
    return core::Extended<F>{E, Z, U, T};
  });
}

template <core::Field F>
core::Extended<F> double_n_as_lanes_do(const core::RuntimeCurve<F>& curve, const core::Extended<F>& point,
                                       unsigned n) {
  return on_shipped_curve(curve, [&](const auto& c) {
    return core::repeat(n, point, [&c](const core::Extended<F>& P) {
      const auto f =
          core::two_rounds::factors_of_double(c, std::array{P.E * P.U, P.U * P.U, P.Z * P.Z, P.T * P.T});
      const auto [E, Z, U, T] =
          core::two_rounds::doubled(c, std::array{f.uu * f.uu, f.W * f.W, f.W * f.Z, f.Z * f.Z});
      return core::Extended<F>{E, Z, U, T};
    });
  });
}

template <class Parameters, core::Field F, core::Point P>
P double_n_on(const F& one, const P& point, unsigned n) {
  return core::double_n<core::cheapest_schedule(Parameters::kShape, false)>(
      with_constants_of<Parameters>(one), point, n);
}

/// By the schedule that a backend would pick, which is never the 4M+2S one.
template <core::Field F, core::Point P>
P double_n_as_shipped(const core::RuntimeCurve<F>& curve, const P& point, unsigned n) {
  if (has_constants_of<core::Curve255e>(curve)) {
    return double_n_on<core::Curve255e>(curve.one, point, n);
  }
  if (has_constants_of<core::Curve255s>(curve)) {
    return double_n_on<core::Curve255s>(curve.one, point, n);
  }
  return core::double_n_by(core::cheapest_schedule(curve.shape, false), curve, point, n);
}

}  // namespace oddcheck::builtin
