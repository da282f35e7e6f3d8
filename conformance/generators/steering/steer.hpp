// Solves for inputs that put a rare value on an intermediate of the published formulas.
//
// Each function draws a formula, one of its intermediates and a target, until the equation has a usable root.
// On a tiny field that may never happen; then the result is an ordinary input.
#pragma once

#include "conformance/generators/steering/traces.hpp"
#include "conformance/generators/values/values.hpp"

namespace oddcheck {

class Steerer {
 public:
  /// What the targets are rare for.
  enum class Aim { kCarries, kGcd };

  /// The group must be over a field that polynomials can be solved over, and outlive the steerer.
  Steerer(const Group& group, Aim aim) : group_(group), range_(group.field()), aim_(aim) {}

  [[nodiscard]] const Range& range() const { return range_; }

  /// An element with a target inside its decoding: on its encoding, a power of that, the radicand, the root
  /// or x.
  Point element(Random& random) const;
  /// An element with a target inside `step`, in some coordinate system, when it and Q have just been decoded.
  Point element_for(Step step, const Point& Q, Random& random) const;
  /// A form of P, in a system with scale factors, that puts a target inside `step`.
  reference::Form form_for(Step step, System system, const Point& P, const reference::Form& other,
                           Random& random) const;
  Integer map_input(Random& random) const;

  /// A value at which limb code carries rarely, in a backend's plain or Montgomery form.
  [[nodiscard]] Residue carry_target(Random& random) const;

 private:
  /// One of the slow inputs of a GCD, in a backend's plain or Montgomery form. In an extension field, an
  /// element with a rare norm or the like.
  Residue slow_target(Random& random) const;
  System any_system(Random& random) const;
  /// The roots for one intermediate and one target. `accept` also gets the two, and says whether to stop.
  template <class Accept>
  bool solve(const Trace& trace, Random& random, const Accept& accept) const;
  std::optional<Point> solve_for_encoding(const Trace& trace, Random& random) const;

  const Group& group_;
  Range range_;
  Aim aim_;
};

}  // namespace oddcheck
