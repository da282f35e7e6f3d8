// The law of a named curve, over single field elements or over lanes.
#pragma once

#include "oddcurve/field/pair.hpp"
#include "oddcurve/formula/curve.hpp"
#include "oddcurve/formula/doubling_chains.hpp"
#include "oddcurve/formula/encoding.hpp"
#include "oddcurve/formula/extended.hpp"
#include "oddcurve/formula/fractional.hpp"
#include "oddcurve/group/endomorphism.hpp"
#include "oddcurve/group/map.hpp"
#include "oddcurve/group/parameters.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// Both encodings compute in extended coordinates, and double in Jacobian ones.
///
/// The representants of odd order are a subgroup of the curve. Everything here but the decoding of u gives
/// such a representant, from operands that are. That is why w, whose sign tells the two apart, is simply
/// -Z/U.
template <class Parameters, class AnyField>
struct NamedLaw {
  using F = AnyField;
  using Element = Extended<F>;

  static Curve<F, typename Parameters::A, typename Parameters::B> curve() {
    return {F(Limbs<Parameters::kWords>{1}), {}, {}};
  }

  static Element neutral() { return Element::neutral(curve().one); }

  // Flattened, so that a formula is one block of code, and kept out of line, so that there is one copy of it.
  [[gnu::flatten, gnu::noinline]] static Element add(const Element& P, const Element& Q) {
    return internal::add(curve(), P, Q);
  }

  /// For tables of multiples: two coordinates an entry, and 8M.
  [[gnu::flatten, gnu::noinline]] static void add_entry(Fractional<F>& sum, const AffineXU<F>& entry) {
    sum = internal::add(curve(), sum, entry);
  }

  [[gnu::flatten, gnu::noinline]] static Element double_n(const Element& P, unsigned n) {
    const Element doubled = internal::double_n<kSchedule>(curve(), P, n);
    // The 1M+5S schedule computes 2P on the curve. The others compute 2P + N, whose order is even.
    return kSchedule == Schedule::k1M5S || n == 0 ? doubled : other_representant(doubled);
  }

  // clang-format off
  [[gnu::flatten, gnu::noinline]] static Element times_mu(const Element& P)
      requires Parameters::kHasEndomorphism {
    return internal::times_mu(F(Parameters::kRootOfMinusOne), P);
  }
  // clang-format on

  /// Fractional coordinates hold the point of the group, whose order is even.
  [[gnu::noinline]] static Element from_fractional(const Fractional<F>& P) {
    return other_representant(convert<Element>(curve(), P));
  }

  /// The element that `value` encodes, if there is one.
  ODDCURVE_GLUE [[gnu::noinline]] static Checked<Element> decode(Encoding encoding, const F& value) {
    if constexpr (Parameters::kHasProtocols) {
      if (encoding == Encoding::kU) {
        return decode_element<Encoding::kU, Element>(curve(), value);
      }
    }
    const auto decoded = decode_element<Encoding::kW, Fractional<F>>(curve(), value);
    return {from_fractional(decoded.value), decoded.valid};
  }

  /// Takes any field element to the group: see map.hpp.
  ODDCURVE_GLUE [[gnu::noinline]] static Element map(const F& f, FourRoots four_roots = nullptr) {
    return from_fractional(map_to_group<Parameters>(curve(), f, four_roots));
  }

 private:
  static constexpr Schedule kSchedule = cheapest_schedule(Parameters::kShape, false);

  static Element other_representant(const Element& P) { return {P.E, -P.Z, P.U, -P.T}; }
};

template <class F>
Extended<F> first_of(const Extended<Pair<F>>& P) {
  return {P.E.first, P.Z.first, P.U.first, P.T.first};
}

template <class F>
Extended<F> second_of(const Extended<Pair<F>>& P) {
  return {P.E.second, P.Z.second, P.U.second, P.T.second};
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
