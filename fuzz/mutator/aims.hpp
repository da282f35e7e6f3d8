// Writes a few requests in which a chosen value comes up: as the result of a field operation, or inside a
// formula.
#pragma once

#include <map>

#include "conformance/generators/steering/placements.hpp"
#include "conformance/generators/values/multipliers.hpp"
#include "fuzz/mutator/goals.hpp"

namespace oddcheck {

/// One place in a computation. It can be solved for again, with another goal.
struct Aim {
  std::function<Goal(Random&)> draw_goal;
  /// They read no register that they have not written. Empty if no input puts the goal there.
  std::function<std::vector<Request>(const Goal&, Random&)> requests_for;
  /// How many goals are worth trying. Most equations have a usable root for one in three or four.
  int tries;
};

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

  [[nodiscard]] std::optional<Aim> at_residues(Op op, Random& random) const;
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
                           std::function<std::vector<Request>(const PointPair&)> requests_on) const;
  [[nodiscard]] Aim aim_at(const Lever& lever,
                           std::function<std::vector<Request>(const Residue&, Random&)> requests_on) const;
  [[nodiscard]] Request put(Reg reg, const Point& P) const;
  [[nodiscard]] Request load(Reg reg, System system, const reference::Form& form, Random& random) const;
  [[nodiscard]] std::vector<Request> first_steps(Random& random) const;
  [[nodiscard]] std::vector<Request> multiplication(Op op, const Point& P, const Integer& k) const;

  GroupPtr group_;
  Offer offer_;
  Goals of_field_, of_scalars_;
  // Each of these is made when it is first needed, since a target uses only some.
  std::optional<std::vector<PointPlace>> places_of_steps_, places_of_tables_, places_of_last_window_;
  std::optional<std::vector<Lever>> levers_of_map_;
  std::map<System, ScaledForm> scaled_forms_;
  std::optional<Multipliers> multipliers_;
};

}  // namespace oddcheck
