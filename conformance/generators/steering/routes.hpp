// The ways from a lever's input to a reply.
#pragma once

#include <functional>

#include "conformance/generators/steering/levers.hpp"

namespace oddcheck {

struct Route {
  std::string name;
  /// Returns false, and sends nothing, if no input puts the target on the lever.
  std::function<bool(Script&, const Lever&, const Residue& target)> send;
};

/// A route for levers whose input is the encoding of a point.
inline Route by_element(std::string name, const std::function<void(Script&, const Element&)>& use) {
  return {std::move(name), [use](Script& s, const Lever& lever, const Residue& target) {
            const std::optional<Point> P = element_for(s.group(), lever, target, s.random());
            if (P) {
              use(s, {*P});
            }
            return P.has_value();
          }};
}

}  // namespace oddcheck
