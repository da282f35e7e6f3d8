#include "fuzz/mutator/aimer.hpp"

#include "conformance/generators/values/point_routes.hpp"
#include "fuzz/mutator/residue_aims.hpp"

namespace oddcheck {
namespace {

/// The costlier an equation is, the less often it is drawn. Null if there are no places.
template <class Place, class DegreeOf>
const Place* mostly_cheap(const std::vector<Place>& places, const DegreeOf& degree_of, Random& random) {
  while (!places.empty()) {
    const Place& place = random.pick(places);
    if (const int degree = degree_of(place);
        degree <= kHighestQuickDegree || random.one_in(degree <= 4 ? 8 : 64)) {
      return &place;
    }
  }
  return nullptr;
}

constexpr auto kDegreeOfLever = [](const Lever& lever) { return lever.degree; };
constexpr auto kDegreeOfPlace = [](const auto& place) { return place.placement.degree; };

template <class T, class Make>
const T& made_once(std::optional<T>& kept, const Make& make) {
  if (!kept) {
    kept = make();
  }
  return *kept;
}

}  // namespace

Aimer::Aimer(GroupPtr group, const Offer& offer)
    : group_(std::move(group)),
      offer_(offer),
      requests_(group_, offer),
      of_field_(group_->field()),
      of_scalars_(group_->is_named() ? group_->scalars() : group_->field()) {}

std::optional<Aim> Aimer::draw(Op op, Random& random) {
  const OpInfo& about = info(op);
  if (about.family == Family::kField || about.family == Family::kScalar) {
    return aim_at_residues(op, offer_, about.family == Family::kField ? of_field_ : of_scalars_, random);
  }
  if (!Polynomial::can_solve_over(group_->field())) {
    return std::nullopt;
  }
  if (op == Op::kMap) {
    return at_map(random);
  }
  if (about.has(OpInfo::kMultiplies) || op == Op::kEcdh || op == Op::kPubkey) {
    return about.source_count() == 0 || takes_points(offer_) ? at_multiplication(op, random) : std::nullopt;
  }
  if (about.family != Family::kPoint || !takes_points(offer_)) {
    return std::nullopt;
  }
  if (offer_.has(Op::kLoad) && !random.one_in(3)) {
    if (const auto system = static_cast<System>(random.pick(offer_.words(Op::kLoad)));
        has_scale_factor(system)) {
      return random.one_in(3) ? at_coordinate(system, random) : at_scale_factor(system, random);
    }
  }
  if (random.one_in(8)) {
    return at_short_points(random);
  }
  const bool has_pairs = group_->has_weierstrass_form() && offer_.has(Op::kAdd);
  return has_pairs && random.one_in(3) ? at_pair_of_points(random) : at_decoded_points(random);
}

/// Other formulas scale the same values by other small constants, so the simplest ones also get multiples.
std::vector<Aimer::PointPlace> Aimer::places_of(std::vector<Lever> levers, const Point& Q) const {
  std::vector<Lever> simplest;
  std::copy_if(levers.begin(), levers.end(), std::back_inserter(simplest), [](const Lever& lever) {
    const Intermediate& value = lever.intermediate;
    return lever.degree == 1 && value.use <= Intermediate::Use::kSquare && value.value.plain.is_monomial() &&
           value.value.plain.has_small_coefficients();
  });
  const std::vector<Lever> multiples = multiples_of(simplest);
  levers.insert(levers.end(), multiples.begin(), multiples.end());
  std::vector<PointPlace> places;
  places.reserve(levers.size());
  for (const Lever& lever : levers) {
    places.push_back({placement_of(lever, Q), lever.intermediate.use, lever.intermediate.other_factor});
  }
  if (group_->has_weierstrass_form()) {
    for (const WordPlacement& placement : weierstrass_placements()) {
      places.push_back({placement, Intermediate::Use::kProduct});
      if (placement.is_squared || placement.is_inverted) {
        places.push_back(
            {placement, placement.is_squared ? Intermediate::Use::kSquared : Intermediate::Use::kGcdInput});
      }
    }
  }
  return places;
}

Aim Aimer::aim_at(const PointPlace& place, std::function<Requests(const PointPair&)> requests_on) const {
  return {[this, &place](Random& random) { return of_field_.draw(place.use, place.other_factor, random); },
          [this, &place, requests_on = std::move(requests_on)](const Goal& goal, Random& random) {
            const std::optional<PointPair> pair =
                place.placement.solve(*group_, goal.value(group_->field()), random);
            return pair ? requests_on(*pair) : Requests{};
          },
          tries_at(place.placement.degree)};
}

Aim Aimer::aim_at(const Lever& lever, std::function<Requests(const Residue&, Random&)> requests_on) const {
  const Intermediate& value = lever.intermediate;
  return {[this, &value](Random& random) { return of_field_.draw(value.use, value.other_factor, random); },
          [this, &lever, requests_on = std::move(requests_on)](const Goal& goal, Random& random) {
            const std::vector<Residue> roots = lever.roots(goal.value(group_->field()), random);
            return roots.empty() ? Requests{} : requests_on(roots[0], random);
          },
          tries_at(lever.degree)};
}

std::optional<Aim> Aimer::at_decoded_points(Random& random) {
  const Requests steps = requests_.first_steps(random);
  const PointPlace* place = mostly_cheap(made_once(places_of_steps_,
                                                   [&] {
                                                     const Point Q = random_point(*group_, random);
                                                     std::vector<PointPlace> places =
                                                         places_of(levers_of_encoding(*group_, Q), Q);
                                                     std::erase_if(places, [&](const PointPlace& each) {
                                                       return steps.empty() && !each.placement.is_of_decoding;
                                                     });
                                                     return places;
                                                   }),
                                         kDegreeOfPlace, random);
  if (place == nullptr) {
    return std::nullopt;
  }
  if (place->placement.is_of_decoding && offer_.has(Op::kAdd) && random.one_in(3)) {
    // The point is a sum, so that the goal comes out of the last products of its encoding.
    return aim_at(*place, [this](const PointPair& pair) {
      const reference::Curve<Residue>& curve = group_->curve();
      return Requests{requests_.put(kFirst, curve.add(pair.P, curve.negate(pair.Q))),
                      requests_.put(kSecond, pair.Q),
                      {Op::kAdd, {kResult, kFirst, kSecond}}};
    });
  }
  return aim_at(*place, [this, steps](const PointPair& pair) {
    return joined({requests_.put(kFirst, pair.P), requests_.put(kSecond, pair.Q)}, steps);
  });
}

/// The goal is one operand of a product or a sum. The other is drawn to suit it.
Aim Aimer::at_pair_of_points(Random& random) const {
  // One pair in 32 has points, where both x must come out of a quadratic.
  constexpr int kTries = 64;
  const bool is_product = random.one_in(2);
  const PairPlacement& placement =
      random.pick(is_product ? placements_of_factors() : placements_of_summands());
  const auto requests_for = [=, this, &placement, steps = requests_.first_steps(random)](const Goal& goal,
                                                                                         Random& r) {
    const Residue left = goal.value(group_->field());
    const Goal right = is_product ? of_field_.draw(Intermediate::Use::kFactor, left.value(), r)
                                  : Goal{of_field_.draw(Intermediate::Use::kSum, {}, r).held, goal.scale};
    const std::optional<PointPair> pair = placement.solve(*group_, left, right.value(group_->field()), r);
    return pair ? joined({requests_.put(kFirst, pair->P), requests_.put(kSecond, pair->Q)}, steps)
                : Requests{};
  };
  return {[=, this](Random& r) {
            return is_product ? Goal{of_field_.range().any(r)}
                              : of_field_.draw(Intermediate::Use::kSum, {}, r);
          },
          requests_for, kTries};
}

/// Every early value of the formulas is then short too. Code may hold those just under the top of its range,
/// where a sum of two carries twice.
Aim Aimer::at_short_points(Random& random) const {
  const auto requests_for = [this, steps = requests_.first_steps(random)](const Goal& goal, Random& r) {
    Requests operands;
    for (const auto& [reg, each] : {std::pair{kFirst, goal}, {kSecond, of_field_.draw_short(r)}}) {
      const Residue value = each.value(group_->field());
      // The generator and the neutral are the points of which every coordinate is short.
      const std::optional<Point> P =
          group_->is_named() && r.one_in(3)
              ? group_->curve().multiply(group_->generator(), r.pick({0, 1, -1}))
              : group_->decode(group_->encode(r.one_in(4) ? value.inverse() : value));
      if (!P || value.is_zero()) {
        return Requests{};
      }
      if (offer_.has(Op::kLoad) && r.one_in(2)) {
        const auto system = static_cast<System>(r.pick(offer_.words(Op::kLoad)));
        const reference::Form normal = normal_form(group_->curve(), system, *P);
        operands.push_back(
            requests_.load(reg, system, reference::rescale(system, normal, value, value, r.one_in(2)), r));
      } else {
        operands.push_back(requests_.put(reg, *P));
      }
    }
    return joined(std::move(operands), steps);
  };
  return {[this](Random& r) { return of_field_.draw_short(r); }, requests_for, tries_at(1)};
}

/// The goal is a loaded coordinate, which a formula may take straight into a sum or a negation. The same
/// coordinate of the other operand is of the same kind.
Aim Aimer::at_coordinate(System system, Random& random) const {
  const bool is_short = random.one_in(2);
  const auto draw_goal = [=, this](Random& r) {
    return is_short ? of_field_.draw_short(r) : Goal{of_field_.range().any(r)};
  };
  const auto requests_for = [=, this, index = random.below(coordinate_count(system)),
                             steps = requests_.first_steps(random)](const Goal& goal, Random& r) {
    Requests loads;
    for (const auto& [reg, value] : {std::pair{kFirst, goal}, {kSecond, draw_goal(r)}}) {
      const reference::Form normal = normal_form(group_->curve(), system, random_point(*group_, r));
      const Residue one = group_->lift(1);
      const Residue ratio = value.value(group_->field()) / normal[index];
      // The coordinate grows with the factor, or with its square.
      const bool is_squared = reference::rescale(system, normal, -one, -one, false)[index] == normal[index];
      const std::optional<Residue> factor = is_squared ? ratio.sqrt() : ratio;
      if (!factor || factor->is_zero()) {
        return Requests{};
      }
      loads.push_back(
          requests_.load(reg, system, reference::rescale(system, normal, *factor, *factor, false), r));
    }
    return joined(std::move(loads), steps);
  };
  return {draw_goal, requests_for, tries_at(1)};
}

std::optional<Aim> Aimer::at_scale_factor(System system, Random& random) {
  const auto [entry, is_new] = scaled_forms_.try_emplace(system);
  ScaledForm& scaled = entry->second;
  if (is_new) {
    scaled.form = normal_form(group_->curve(), system, random_point(*group_, random));
    scaled.other = random_form(*group_, system,
                               normal_form(group_->curve(), system, random_point(*group_, random)), random);
    scaled.levers = levers_of_scale(*group_, system, scaled.form, scaled.other);
  }
  const Lever* lever = mostly_cheap(scaled.levers, kDegreeOfLever, random);
  if (lever == nullptr) {
    return std::nullopt;
  }
  return aim_at(*lever, [=, this, &scaled, steps = requests_.first_steps(random)](const Residue& factor,
                                                                                  Random& r) {
    const reference::Form form = reference::rescale(system, scaled.form, factor, factor.lift(1), false);
    return joined({requests_.load(kFirst, system, form, r), requests_.load(kSecond, system, scaled.other, r)},
                  steps);
  });
}

Integer Aimer::multiplier(Random& random) {
  const Multipliers& all = made_once(multipliers_, [&] { return edge_multipliers(*group_, random); });
  const std::vector<Multiplier>& list =
      *random.pick({&all.telling, &all.others, &all.with_gaps, &all.skewed});
  return list.empty() ? of_scalars_.range().any(random) : random.pick(list).value;
}

/// The goal is the multiplier, or a value in the table that a multiplication makes of its point.
std::optional<Aim> Aimer::at_multiplication(Op op, Random& random) {
  if (op == Op::kMulgen || op == Op::kPubkey || random.one_in(8)) {
    return Aim{[this](Random& r) { return Goal{multiplier(r)}; },
               [this, op, P = random_point(*group_, random)](const Goal& goal, Random& /*random*/) {
                 return requests_.multiplication(op, P, goal.held);
               },
               1};
  }
  const Point neutral = group_->curve().neutral();
  const bool is_in_last_window = group_->encoding() == reference::Encoding::kU && random.one_in(8);
  const PointPlace* place = mostly_cheap(
      is_in_last_window
          ? made_once(places_of_last_window_,
                      [&] { return places_of(levers_of_last_window(*group_), neutral); })
          : made_once(places_of_tables_, [&] { return places_of(levers_of_table(*group_), neutral); }),
      kDegreeOfPlace, random);
  if (place == nullptr) {
    return std::nullopt;
  }
  // A short multiplier reads most of a table, and is quick for the reference.
  constexpr std::size_t kShortBits = 35;
  const Integer k = is_in_last_window  ? Integer(1)
                    : random.one_in(4) ? random.pick(revealing_multipliers(*group_)).value
                                       : Integer(1 + random_below(random, power_of_two(kShortBits)));
  return aim_at(*place,
                [this, op, k](const PointPair& pair) { return requests_.multiplication(op, pair.P, k); });
}

std::optional<Aim> Aimer::at_map(Random& random) {
  const Lever* lever =
      mostly_cheap(made_once(levers_of_map_, [&] { return levers_of_map(*group_); }), kDegreeOfLever, random);
  if (lever == nullptr) {
    return std::nullopt;
  }
  return aim_at(*lever, [this](const Residue& input, Random& /*random*/) {
    return Requests{{Op::kMap, {kResult}, {group_->encode(input)}}};
  });
}

}  // namespace oddcheck
