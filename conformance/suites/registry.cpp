#include "conformance/suites/suite.hpp"

namespace oddcheck {

std::span<const Suite> suites() {
  static const std::vector<Suite> all{
      {"encodings", "values at and near the bounds of each decoder, and wrong lengths", plan_encodings},
      {"exceptional-points", "related operands, and every form of the neutral", plan_exceptional_points},
      {"aliasing", "every pairing of destination and sources", plan_aliasing},
      {"scalar-edges", "multipliers that stress reduction, recoding and splitting", plan_scalar_edges},
      {"field-edges", "operands and results at which limb code carries rarely", plan_field_edges},
      {"scalar-arithmetic", "the same modulo the group's order, and wide reduction", plan_scalar_arithmetic},
      {"maps", "special inputs of the map, and hashing at every length", plan_maps},
      {"protocol-edges", "keys, seeds and messages at their bounds", plan_protocol_edges},
      {"forgeries", "signatures made with the private key to be wrong in one way only", plan_forgeries},
      {"random-programs", "seeded chains of operations", plan_random_programs},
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
