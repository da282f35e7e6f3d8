// The formulas as oddcurve's backends instantiate them, on a curve that is chosen at run time.
//
// A backend knows its curve's constants at compile time, which selects other code than a constant in a
// variable does. These functions take that code on every curve for which it is meant: the constants of 255e
// or of 255s modulo any prime, and for the addition without a, any curve with a = 0.
#pragma once

#include <optional>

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

/// For n >= 1.
template <core::Schedule S, core::Field F>
core::Extended<F> double_n_in_rounds(const core::Extended<F>& P, unsigned n) {
  using Chain = core::two_rounds::Chain<S>;
  const auto halfway = [](const std::array<F, 4>& f) {
    return Chain::halfway(core::num<2> * (f[0] * f[1]), square(f[2]), square(f[3]));
  };
  std::array<F, 4> f = halfway(Chain::enter(P.E, P.Z, P.U, P.T));
  for (unsigned done = 1; done < n; ++done) {
    f = halfway(Chain::again(core::num<2> * (f[0] * f[1]), square(f[2]), square(f[3])));
  }
  const auto [E, Z, U, T] = Chain::leave(square(f[0]), square(f[1]), square(f[2]), f[0] * f[1]);
  return {E, Z, U, T};
}

/// Empty for n = 0, and on a curve that has no such chain.
template <core::Field F>
std::optional<core::Extended<F>> double_n_as_lanes_do(const core::RuntimeCurve<F>& curve,
                                                      const core::Extended<F>& P, unsigned n) {
  if (n > 0 && core::applies(core::Schedule::k1M5S, curve.shape)) {
    return double_n_in_rounds<core::Schedule::k1M5S>(P, n);
  }
  if (n > 0 && core::applies(core::Schedule::k2M4S, curve.shape)) {
    return double_n_in_rounds<core::Schedule::k2M4S>(P, n);
  }
  return std::nullopt;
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
