// The law of a named group.
#pragma once

#include "oddcurve/field/field255.hpp"
#include "oddcurve/formula/curve.hpp"
#include "oddcurve/formula/doubling_chains.hpp"
#include "oddcurve/formula/encoding.hpp"
#include "oddcurve/formula/extended.hpp"
#include "oddcurve/formula/fractional.hpp"
#include "oddcurve/group/parameters.hpp"

namespace oddcurve::internal {

/// Each encoding works in the system that it is cheapest from: w in fractional coordinates, u in extended
/// ones. Both double in Jacobian coordinates.
template <class Parameters, Encoding E, class Kernel>
struct NamedLaw {
  using F = Field255<Parameters::kFieldOffset, Kernel>;
  using Element = std::conditional_t<E == Encoding::kW, Fractional<F>, Extended<F>>;
  /// The right operand of a mixed addition.
  using Affine = std::conditional_t<E == Encoding::kW, AffineXU<F>, AffineEUT<F>>;

  static constexpr Curve<F, typename Parameters::A, typename Parameters::B> kCurve{F({1}), {}, {}};

  static Element neutral() { return Element::neutral(kCurve.one); }

  static Element generator() {
    return convert<Element>(kCurve, AffineXU<F>{F(Parameters::kGeneratorX), F(Parameters::kGeneratorU)});
  }

  // Flattened, so that a formula is one block of code, and kept out of line, so that there is one copy of it.
  [[gnu::flatten, gnu::noinline]] static Element add(const Element& P, const Element& Q) {
    return internal::add(kCurve, P, Q);
  }

  [[gnu::flatten, gnu::noinline]] static Element add(const Element& P, const Affine& Q) {
    return internal::add(kCurve, P, Q);
  }

  [[gnu::flatten, gnu::noinline]] static Element double_n(const Element& P, unsigned n) {
    return internal::double_n<cheapest_schedule(Parameters::kShape, false)>(kCurve, P, n);
  }
};

}  // namespace oddcurve::internal
