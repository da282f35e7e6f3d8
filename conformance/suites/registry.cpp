#include "conformance/suites/suite.hpp"

namespace oddcheck {

std::span<const Suite> suites() {
  static const std::vector<Suite> all{
      // The quick ones come first, for the sake of --fail-fast.
      {"field-edges", "operands and results at which limb code carries rarely", plan_field_edges},
      {"scalar-arithmetic", "the same modulo the group's order, and wide reduction", plan_scalar_arithmetic},
      {"aliasing", "every pairing of destination and sources", plan_aliasing},
      {"exceptional-points", "related operands, and every form of the neutral", plan_exceptional_points},
      {"encodings", "values at and near the bounds of each decoder, and wrong lengths", plan_encodings},
      {"maps", "special inputs of the map, and hashing at every length", plan_maps},
      {"slow-gcd", "the inputs that take inversion and the Legendre symbol the most steps", plan_slow_gcd},
      {"forgeries", "signatures made with the private key to be wrong in one way only", plan_forgeries},
      {"protocol-edges", "keys, seeds and messages at their bounds", plan_protocol_edges},
      {"scalar-edges", "multipliers that stress reduction, recoding and splitting", plan_scalar_edges},
      {"steered", "points and keys solved to put a rare value inside a formula", plan_steered},
      {"random-programs", "seeded chains of operations", plan_random_programs},
      {"uniform", "uniformly random operands; a baseline, run only when named", plan_uniform, false},
  };
  return all;
}

std::optional<Case> write_case(const Recipe& recipe, const GroupPtr& group, const Offer& offer,
                               Random random) {
  Script script(group, offer, random);
  try {
    recipe.write(script);
  } catch (const NotOffered&) {
    return std::nullopt;
  }
  Case c = script.finish();
  c.name = fmt::format("{}/{}", recipe.suite, recipe.name);
  c.reason = recipe.reason;
  return c;
}

}  // namespace oddcheck
