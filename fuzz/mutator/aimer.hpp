// Chooses a place for a rare value among those that a request computes, mostly inside the formulas.
#pragma once

#include <map>

#include "conformance/generators/steering/placements.hpp"
#include "conformance/generators/values/multipliers.hpp"
#include "fuzz/mutator/point_requests.hpp"

namespace oddcheck {

class Aimer {
 public:
  /// The aimer must outlive its aims.
  Aimer(GroupPtr group, const Offer& offer);

  /// A place that this request computes. Empty if it has none that can be solved for.
  std::optional<Aim> draw(Op op, Random& random);

 private:
  /// A place that depends on the encoding of a point.
  struct PointPlace {
    WordPlacement placement;
    Intermediate::Use use;
    std::optional<Integer> other_factor{};
  };
  struct ScaledForm {
    reference::Form form, other;
    std::vector<Lever> levers;
  };

  std::optional<Aim> at_decoded_points(Random& random);
  [[nodiscard]] Aim at_pair_of_points(Random& random) const;
  [[nodiscard]] Aim at_short_points(Random& random) const;
  [[nodiscard]] Aim at_coordinate(System system, Random& random) const;
  std::optional<Aim> at_scale_factor(System system, Random& random);
  std::optional<Aim> at_multiplication(Op op, Random& random);
  std::optional<Aim> at_map(Random& random);
  Integer multiplier(Random& random);

  [[nodiscard]] std::vector<PointPlace> places_of(std::vector<Lever> levers, const Point& Q) const;
  [[nodiscard]] Aim aim_at(const PointPlace& place,
                           std::function<Requests(const PointPair&)> requests_on) const;
  [[nodiscard]] Aim aim_at(const Lever& lever,
                           std::function<Requests(const Residue&, Random&)> requests_on) const;

  GroupPtr group_;
  Offer offer_;
  PointRequests requests_;
  Goals of_field_, of_scalars_;
  // Each of these is made when it is first needed, since a target uses only some.
  std::optional<std::vector<PointPlace>> places_of_steps_, places_of_tables_, places_of_last_window_;
  std::optional<std::vector<Lever>> levers_of_map_;
  std::map<System, ScaledForm> scaled_forms_;
  std::optional<Multipliers> multipliers_;
};

}  // namespace oddcheck
