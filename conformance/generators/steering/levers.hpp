// Lists the intermediates of the formulas that can be solved for, so that a suite can go through all of them.
#pragma once

#include "conformance/generators/steering/traces.hpp"
#include "conformance/generators/values/values.hpp"

namespace oddcheck {

/// An intermediate value as a function of one input. Choosing the input moves it to any target.
struct Lever {
  std::string name;
  Intermediate intermediate;
  /// s^2, for the square root s that the value may hold.
  Polynomial radicand;
  /// Of its equation, without the powers that square roots undo. The time to solve grows with its square.
  int degree;
  /// Whether some formula gets the value, or its opposite, by a sum, a difference or a small multiple.
  bool is_sum;
  /// Whether the value comes before any step, so that every use of an encoding has it.
  bool is_of_decoding = false;

  /// The inputs at which the value is `target`, with one sign of s or the other.
  [[nodiscard]] std::vector<Residue> roots(const Residue& target, Random& random) const;
};

/// The systems that each encoding was designed with. Where the first library took fractional ones, the others
/// followed.
std::vector<System> likely_systems(const Group& group);

/// The element, if there is one, whose encoding puts `target` on a lever of `levers_of_encoding`.
std::optional<Point> element_for(const Group& group, const Lever& lever, const Residue& target,
                                 Random& random);

/// The input is the encoding of P. The values are those of its decoding and of what a library does first with
/// it: one or two doublings, P + P, and P + Q. Polynomials can be solved over the group's field, here and
/// below.
std::vector<Lever> levers_of_encoding(const Group& group, const Point& Q);

/// The same where P is multiplied, and so meets no point of the caller's: 2P + P takes the place of P + Q.
std::vector<Lever> levers_of_table(const Group& group);

/// The input is the encoding of P. The values are those that the encoder inverts after one step.
std::vector<Lever> levers_of_divisor(const Group& group, System system, Step step, const Point& Q);

/// The input is the encoding of P, which is multiplied by 1. The values are those of the last addition, whose
/// other operand is the neutral after all the windows before. Its coordinates are constants of full size,
/// which makes P's into factors.
std::vector<Lever> levers_of_last_window(const Group& group);

/// The input is scale factor number `factor` of `form`. The values are those of a doubling, and of a sum with
/// `other`.
std::vector<Lever> levers_of_scale(const Group& group, System system, const reference::Form& form,
                                   const reference::Form& other, std::size_t factor = 0);

/// The input is that of the map.
std::vector<Lever> levers_of_map(const Group& group);

/// Other formulas scale the same values by other small constants, and shifts and small products have carries
/// of their own. So these are the levers' values times 2, 4, 8, 16, 32 and 1/2, where those are not among the
/// levers.
std::vector<Lever> multiples_of(const std::vector<Lever>& levers);

/// The odd numbers above 1 that some lever has a small multiple of as a coefficient. A library that expands a
/// polynomial multiplies by them.
std::vector<Integer> small_coefficients(const std::vector<Lever>& levers);

}  // namespace oddcheck
