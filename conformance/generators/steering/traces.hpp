// The library's formulas, run on symbols. Each call adds to the Trace of this thread.
#pragma once

#include "conformance/generators/steering/symbol.hpp"

namespace oddcheck {

/// What is done with a steered point P. The other operand is an ordinary point Q.
enum class Step : std::uint8_t {
  kEncode,
  kAdd,
  kSub,
  kDouble,
  kDoubleTwice,
  kAddItself,
  kAddToDouble,  ///< 2P + P
  kAddToSum,     ///< P + (Q + Q)
};

/// Implementations differ in how they double. The default is the curve's own fast chain.
struct Doubling {
  bool is_one_by_one = false;  ///< by the formula for a single doubling, where the system has one
  bool is_general = false;     ///< by the chain that suits any curve
};

/// The element whose encoding is v, if there is one, and if its decoder takes the square root for which the
/// value is `target`. An equation does not tell the two roots apart.
std::optional<Point> element_with(const Group& group, const Residue& v, const Expression& value,
                                  const Residue& target);

/// P is what the unknown decodes to.
void trace_decoding(const Group& group);
/// The same, followed by a step in `system` and an encoding. Lists the intermediates of those two alone.
void trace_after_decoding(Trace& trace, const Group& group, System system, Step step, const Point& Q,
                          Doubling doubling);

/// P is `form`, with scale factor number `factor` as the unknown. Q has the form `other`.
void trace_rescaled(const Group& group, System system, const reference::Form& form, std::size_t factor,
                    Step step, const reference::Form& other, Doubling doubling);

/// P is what the unknown decodes to. Lists the intermediates of adding it to the neutrals (scale : scale : 0
/// : 0) and
/// (-scale : scale : 0 : 0) of extended coordinates.
void trace_sum_with_neutral(Trace& trace, const Group& group, const Residue& scale);

/// The unknown is the input of a named group's map.
void trace_map(const Group& group);

}  // namespace oddcheck
