// The group law in one coordinate system, with a choice among its formulas, on a curve chosen at run time.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "conformance/backends/formulas/shipped_formulas.hpp"
#include "oddcurve/formula/affine.hpp"
#include "oddcurve/formula/doubling_chains.hpp"
#include "oddcurve/formula/runtime_curve.hpp"

namespace oddcheck::builtin {

namespace core = oddcurve::internal;

struct ScheduleName {
  core::Schedule schedule;
  std::string_view name;
  std::string_view condition;
};

inline constexpr std::array<ScheduleName, 5> kScheduleNames{
    {{core::Schedule::k2M5S, "2m5s", "any curve"},
     {core::Schedule::k1M6S, "1m6s", "q = 3 mod 4"},
     {core::Schedule::k2M4S, "2m4s", "a = -1, b = 1/2"},
     {core::Schedule::k1M5S, "1m5s", "a = 0"},
     {core::Schedule::k4M2S, "4m2s", "q = 3 or 5 mod 8"}}};

/// The defaults are what a curve picks by itself.
struct FormulaChoice {
  enum class Addition { kUsual, kMixed, kPlain, kPlainMixed, kUnified, kLanes };
  enum class Doubling {
    kBySchedule,
    kOneByOne,   ///< the fractional 3M+6S doubling, n times
    kIsogenies,  ///< psi and theta with a pi other than 1 and 1/2
  };

  Addition addition = Addition::kUsual;
  Doubling doubling = Doubling::kBySchedule;
  std::optional<core::Schedule> schedule{};
  /// Whether the field prefers products, and the formulas are those of shipped_formulas.hpp.
  bool as_shipped = false;
};

template <template <class> class PointOf, core::Field F>
class SystemLaw {
 public:
  using Element = PointOf<F>;

  SystemLaw(const core::RuntimeCurve<F>& curve, const FormulaChoice& choice)
      : curve_(curve), choice_(choice) {}

  [[nodiscard]] Element neutral() const { return Element::neutral(curve_.one); }

  [[nodiscard]] Element add(const Element& P, const Element& Q) const {
    using enum FormulaChoice::Addition;
    if constexpr (kIsExtended) {
      if (choice_.as_shipped) {
        return choice_.addition == kLanes ? add_as_lanes_do(curve_, P, Q) : add_as_shipped(curve_, P, Q);
      }
    }
    if constexpr (kIsFractional) {
      if (choice_.as_shipped) {
        return add_as_shipped(curve_, P,
                              affine(Q));  // the backends add only entries of a table in this system
      }
      if (choice_.addition == kPlain || choice_.addition == kPlainMixed) {
        return choice_.addition == kPlain ? core::add_plain(curve_, P, Q)
                                          : core::add_plain(curve_, P, affine(Q));
      }
    }
    if constexpr (kIsProjective) {
      if (choice_.addition == kMixed) {
        return core::add(curve_, P, affine(Q));
      }
    }
    return core::add(curve_, P, Q);
  }

  /// Empty where the formula is said to fail: when an operand is N, and in affine coordinates when the sum
  /// is.
  [[nodiscard]] std::optional<Element> add_unified_vartime(const Element& P, const Element& Q) const {
    if constexpr (is<core::AffineXW>() || is<core::Jacobian>() || is<core::Chudnovsky>()) {
      const bool sum_is_undefined = is<core::AffineXW>() && equal(P, -Q).declassify();
      if (!sum_is_undefined && !(is_neutral(P) | is_neutral(Q)).declassify()) {
        return core::add_unified(curve_, P, Q);
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] Element double_n(const Element& P, unsigned n) const {
    if constexpr (kIsExtended) {
      if (choice_.addition == FormulaChoice::Addition::kLanes) {
        const std::optional doubled = double_n_as_lanes_do(curve_, P, n);
        return doubled ? *doubled : double_n_as_shipped(curve_, P, n);
      }
    }
    if constexpr (kIsFractional || kIsExtended) {
      if (choice_.as_shipped) {
        return double_n_as_shipped(curve_, P, n);
      }
    }
    if constexpr (kIsFractional) {
      // One doubling alone is cheapest without a change of coordinates.
      if (choice_.doubling == FormulaChoice::Doubling::kOneByOne || (n == 1 && !choice_.schedule)) {
        return core::repeat(n, P, [this](const Element& Q) { return core::twice(curve_, Q); });
      }
    }
    if constexpr (is<core::Jacobian>()) {
      if (choice_.doubling == FormulaChoice::Doubling::kIsogenies) {
        return by_isogenies(P, n);
      }
    }
    if constexpr (kIsProjective) {
      return core::double_n_by(choice_.schedule.value_or(core::cheapest_schedule(curve_.shape, !kIsExtended)),
                               curve_, P, n);
    } else if constexpr (is<core::AffineXW>()) {
      return core::repeat(n, P, [this](const Element& Q) { return core::twice(curve_, Q); });
    } else {
      return core::repeat(n, P, [this](const Element& Q) { return add(Q, Q); });
    }
  }

 private:
  template <template <class> class Other>
  static constexpr bool is() {
    return std::is_same_v<Element, Other<F>>;
  }
  static constexpr bool kIsFractional = is<core::Fractional>();
  static constexpr bool kIsExtended = is<core::Extended>();
  static constexpr bool kIsProjective = core::kCoordinateCount<Element> > 2;

  /// The right operand of the system's mixed addition.
  [[nodiscard]] auto affine(const Element& P) const {
    using Affine = std::conditional_t<kIsFractional, core::AffineXU<F>,
                                      std::conditional_t<kIsExtended, core::AffineEUT<F>, core::AffineXW<F>>>;
    return core::convert<Affine>(curve_, P);
  }

  /// 2n isogenies, with pi = 3 out and 1/6 back. All that counts is that the last is a theta, so the others
  /// go through every pairing of the two.
  [[nodiscard]] Element by_isogenies(Element P, unsigned n) const {
    const F out = core::num<3> * curve_.one;
    const F back = invert(core::num<2> * out);
    const core::Curve<F> far = curve_.dual().scaled(out);
    for (unsigned left = n; left > 0; --left) {
      P = (left + n / 2) % 2 == 0 ? core::theta(curve_, out, P) : core::psi(curve_, out, P);
      P = left / 2 % 2 == 0 ? core::theta(far, back, P) : core::psi(far, back, P);
    }
    return P;
  }

  const core::RuntimeCurve<F>& curve_;
  FormulaChoice choice_;
};

}  // namespace oddcheck::builtin
