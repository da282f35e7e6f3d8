// The core of steering. A rare carry that one drawn case in 5,000 reaches is missed by one seed in three, but
// the early intermediates of the formulas are few, and so are the boundaries of limb code. This suite crosses
// all of the one with all of the other. It does each pair several times, since whether a carry occurs also
// depends on how the value is held.
#include "conformance/generators/values/boundaries.hpp"

#include "conformance/generators/suites/folds.hpp"
#include "conformance/generators/suites/word_suites.hpp"
#include "conformance/generators/values/multiplying.hpp"
#include "conformance/generators/values/point_routes.hpp"

namespace oddcheck {
namespace {

/// An equation up to this degree is solved by square roots. One of degree 4 takes ten times as long, and one
/// of 8 fifty.
constexpr int kCheapDegree = 2;
constexpr int kModerateDegree = 4;
/// One target in 8 has a usable root where the value is a fourth power, and one in 3 for most others.
constexpr int kTargetsOfCheapLever = 48;
constexpr int kTargetsOfCostlyLever = 6;

/// Where a lever is not cheap, its few cases go mostly to the essential boundaries.
constexpr std::size_t kWeightOfEssential = 4;

/// How many cases each pair of a lever and a boundary gets.
struct Depth {
  /// For cheap levers, at the boundaries round 0 and at those of limbs.
  std::size_t at_zero, at_limbs;
  /// For the multiples of the simplest levers, round 0.
  std::size_t of_multiples;
  /// For levers of degree 3 and 4, round 0; and of a higher degree.
  std::size_t of_moderate, of_costly;
  /// For each boundary of the unreduced product of each factor.
  std::size_t of_factors;
  /// For each sum, sign and boundary of `plan_folds`.
  std::size_t of_folds = 0;
};

/// Requests on points are the only way to the field code.
constexpr Depth kByPoints{6, 3, 2, 1, 0, 2, 3};
/// Field requests reach the same code directly, but for the functions that only the formulas call.
constexpr Depth kBesideField{2, 1, 1, 0, 0, 1, 1};
/// The same where each case costs a multiplication, and where another request has had the cases above.
constexpr Depth kByMultiplying{6, 3, 2, 1, 0, 2};
constexpr Depth kBesidePoints{1, 0, 0, 0, 0, 0};
constexpr Depth kByLoad{2, 1, 0, 0, 0, 1, 1};
/// The map has few intermediates, and functions of its own.
constexpr Depth kByMap{4, 1, 1, 2, 2, 1, 1};
constexpr Depth kByMapBesideField{1, 1, 0, 1, 0, 1};

class Crossing {
 public:
  explicit Crossing(Plan& plan)
      : plan_(plan),
        range_(std::make_shared<const Range>(plan.group().field())),
        at_zero_(boundaries_at_zero(*range_)),
        at_limbs_(boundaries_at_limbs(*range_)) {}

  void cross(const std::vector<Lever>& levers, const Route& route, const Depth& depth) {
    for (const Lever& lever : levers) {
      const Intermediate::Use use = lever.intermediate.use;
      if (use == Intermediate::Use::kFactor || use == Intermediate::Use::kSquared) {
        add_factor(lever, route, lever.degree <= kCheapDegree ? depth.of_factors : 0);
      } else if (use == Intermediate::Use::kGcdInput) {
        continue;  // the suite slow-gcd has its targets
      } else if (lever.degree <= kCheapDegree) {
        add(lever, at_zero_, route, depth.at_zero);
        add(lever, at_limbs_, route, depth.at_limbs);
      } else {
        const std::size_t count = lever.degree <= kModerateDegree ? depth.of_moderate : depth.of_costly;
        for (const Boundary& boundary : at_zero_) {
          add(lever, {boundary}, route, boundary.is_essential ? kWeightOfEssential * count : count);
        }
      }
    }
    for (const Lever& multiple :
         depth.of_multiples > 0 ? multiples_of(simplest(levers)) : std::vector<Lever>{}) {
      add(multiple, at_zero_, route, depth.of_multiples);
    }
    plan_folds(plan_, levers, route, depth.of_folds);
  }

  /// Only the values round 0, of the levers that are a power of the input and of their multiples.
  void cross_powers(const std::vector<Lever>& levers, const Route& route) {
    std::vector<Lever> powers = simplest(levers);
    std::erase_if(powers, [](const Lever& lever) { return !lever.intermediate.value.plain.is_monomial(); });
    const std::vector<Lever> multiples = multiples_of(powers);
    powers.insert(powers.end(), multiples.begin(), multiples.end());
    std::vector<Boundary> essential = at_zero_;
    std::erase_if(essential, [](const Boundary& boundary) { return !boundary.is_essential; });
    for (const Lever& lever : powers) {
      add(lever, essential, route, 1);
    }
  }

  void cross_factors(const std::vector<Lever>& levers, const Route& route, int highest_degree) {
    for (const Lever& lever : levers) {
      if (lever.intermediate.use == Intermediate::Use::kFactor && lever.degree <= highest_degree) {
        add_factor(lever, route, 2);
      }
    }
  }

 private:
  /// The products that are linear in a power of the input. Any other formula has multiples of these.
  static std::vector<Lever> simplest(std::vector<Lever> levers) {
    std::erase_if(levers, [](const Lever& lever) {
      const Intermediate& value = lever.intermediate;
      return lever.degree > 1 ||
             (value.use != Intermediate::Use::kProduct && value.use != Intermediate::Use::kSquare) ||
             value.value.with_root.degree() >= 0 || !value.value.plain.has_small_coefficients();
    });
    return levers;
  }

  void add_cases(const Lever& lever, const Route& route, std::size_t count, const std::string& target_name,
                 std::string_view reason, const std::function<std::optional<Integer>(Random&)>& draw) {
    const auto write = [lever = std::make_shared<const Lever>(lever), send = route.send, draw](Script& s) {
      for (int left = lever->degree <= kCheapDegree ? kTargetsOfCheapLever : kTargetsOfCostlyLever; left > 0;
           --left) {
        const std::optional<Integer> target = draw(s.random());
        if (!target || send(s, *lever, s.group().residue(*target))) {
          return;
        }
      }
    };
    for (std::size_t n = 0; n < count; ++n) {
      plan_.add(fmt::format("{}: {} is {}, case {}", route.name, lever.name, target_name, n), reason, write);
    }
  }

  void add(const Lever& lever, const std::vector<Boundary>& boundaries, const Route& route,
           std::size_t count) {
    for (const Boundary& boundary : boundaries) {
      add_cases(lever, route, count, boundary.name,
                "an intermediate value is solved to be one at which limb code carries rarely",
                [boundary, range = range_](Random& random) { return boundary.draw(*range, random); });
    }
  }

  void add_factor(const Lever& lever, const Route& route, std::size_t count) {
    for (const std::size_t bit : product_boundaries(*range_)) {
      for (const bool is_over : {true, false}) {
        add_cases(lever, route, count,
                  fmt::format("a factor of a product just {} j*2^{}", is_over ? "over" : "under", bit),
                  "a factor is solved so that an unreduced product carries rarely",
                  [=, range = range_, other = lever.intermediate.other_factor](Random& random) {
                    return factor_to_boundary(*range, other, bit, is_over, random);
                  });
      }
    }
  }

  Plan& plan_;
  std::shared_ptr<const Range> range_;
  std::vector<Boundary> at_zero_, at_limbs_;
};

/// Where the point is a result, these come out of the last products of its encoding.
std::vector<Lever> values_of_decoding(std::vector<Lever> levers) {
  std::erase_if(levers, [](const Lever& lever) {
    return !lever.is_of_decoding || lever.intermediate.use > Intermediate::Use::kSquare;
  });
  return levers;
}

void plan_by_registers(Plan& plan, Crossing& crossing, const std::vector<Lever>& levers, const Point& Q) {
  const Depth& depth = plan.offers(Op::kFmul) ? kBesideField : kByPoints;
  crossing.cross(levers,
                 by_element("by points",
                            [Q](Script& s, const Element& P) {
                              s.put_plainly(0, P);
                              s.put_plainly(1, {Q});
                              compute_on_registers(s);
                            }),
                 depth);
  if (plan.offers(Op::kAdd)) {
    crossing.cross(values_of_decoding(levers),
                   by_element("as a result",
                              [](Script& s, const Element& P) {
                                const Element part = s.any_element();
                                s.put(0, part);
                                s.put(1, s.sum(P, s.times(part, -1)));
                                s.send(Op::kAdd, {2, 0, 1});
                                s.observe(2);
                              }),
                   {depth.at_zero, depth.at_limbs, 0, 0, 0, 0});
  }
}

void plan_by_multiplying(Plan& plan, Crossing& crossing, const std::vector<Lever>& levers, Op op,
                         const Depth& depth) {
  const std::string_view name = info(op).name;
  crossing.cross(levers,
                 by_element(fmt::format("by {}", name),
                            [op](Script& s, const Element& P) {
                              multiply_by(s, op, P, multiplier_with_many_digits(s));
                            }),
                 depth);
  if (plan.offers(Op::kFmul) && op != Op::kLadder) {
    return;  // what follows is for field code that has no other way in
  }
  if (op != Op::kLadder && !(takes_points(plan.offer()) && plan.offers(Op::kAdd))) {
    plan_folds_in_tables(plan, levers, op);
  }
  // Under the multiplier 1 the point is also the result.
  crossing.cross(values_of_decoding(levers),
                 by_element(fmt::format("as the result of {}", name),
                            [op](Script& s, const Element& P) { multiply_by(s, op, P, 1); }),
                 {depth.at_zero, std::max<std::size_t>(depth.at_limbs, 1), 0, 0, 0, 0});
  if (op == Op::kLadder) {
    return;
  }
  for (const NamedValue& k : revealing_multipliers(plan.group())) {
    const Route route = by_element(fmt::format("by {} with {}", name, k.name),
                                   [op, k](Script& s, const Element& P) { multiply_by(s, op, P, k.value); });
    crossing.cross_powers(levers, route);
    crossing.cross_factors(levers, route, 1);
  }
  if (plan.group().encoding() == reference::Encoding::kU) {
    crossing.cross_factors(levers_of_last_window(plan.group()),
                           by_element(fmt::format("by {} with 1", name),
                                      [op](Script& s, const Element& P) { multiply_by(s, op, P, 1); }),
                           kCheapDegree);
  }
}

void plan_by_load(Plan& plan, Crossing& crossing, System system, const Point& Q) {
  const Group& group = plan.group();
  const reference::Form form = normal_form(group.curve(), system, random_point(group, plan.random()));
  const reference::Form other =
      random_form(group, system, normal_form(group.curve(), system, Q), plan.random());
  const auto send = [=](Script& s, const Lever& lever, const Residue& target) {
    const std::vector<Residue> factors = lever.roots(target, s.random());
    if (!factors.empty()) {
      s.load(0, system, reference::rescale(system, form, factors[0], target.lift(1), false));
      s.load(1, system, other);
      compute_on_registers(s);
    }
    return !factors.empty();
  };
  crossing.cross(levers_of_scale(group, system, form, other), {"by load", send}, kByLoad);
}

void send_map(Script& s, const Integer& f) {
  s.send(Op::kMap, {0}, {s.bytes(f)});
  s.observe_in_use(0);
}

void plan_by_map(Plan& plan, Crossing& crossing) {
  const std::vector<Lever> levers = levers_of_map(plan.group());
  const auto send = [](Script& s, const Lever& lever, const Residue& target) {
    const std::vector<Residue> inputs = lever.roots(target, s.random());
    if (!inputs.empty()) {
      send_map(s, inputs[0].value());
    }
    return !inputs.empty();
  };
  crossing.cross(levers, {"by map", send}, plan.offers(Op::kFmul) ? kByMapBesideField : kByMap);
  // The input times a coefficient is just over the end of a limb.
  constexpr std::size_t kCasesPerCoefficient = 4;
  const std::size_t bits = 8 * plan.group().length();
  for (const Integer& coefficient : small_coefficients(levers)) {
    for (const std::size_t bit : {bits / 2, bits - 64, bits - 32, bits}) {
      plan.repeat(
          kCasesPerCoefficient, fmt::format("by map: {} f is just over j*2^{}, case", coefficient.str(), bit),
          "a factor is solved so that an unreduced product carries rarely", [=](Script& s) {
            if (const std::optional<Integer> f =
                    factor_to_boundary(Range(s.group().field()), coefficient, bit, true, s.random())) {
              send_map(s, *f);
            }
          });
    }
  }
}

}  // namespace

void plan_boundaries(Plan& plan) {
  const Group& group = plan.group();
  if (!Polynomial::can_solve_over(group.field())) {
    return;
  }
  plan_extremes(plan);
  if (words::fits(group.field())) {
    return plan_word_boundaries(plan);
  }
  Crossing crossing(plan);
  const Point Q = random_point(group, plan.random());
  bool has_route = takes_points(plan.offer()) &&
                   (plan.offers(Op::kAdd) || plan.offers(Op::kSub) || plan.offers(Op::kDouble));
  const std::vector<Op> multiplying = requests_that_multiply_points(plan.offer());
  if (has_route || (takes_points(plan.offer()) && multiplying.empty())) {
    plan_by_registers(plan, crossing, levers_of_encoding(group, Q), Q);
  }
  // `ladder` has formulas of its own. The other requests share theirs, so the first of them stands for all.
  bool has_multiplied = false;
  for (const Op op : multiplying) {
    if (op == Op::kLadder || !std::exchange(has_multiplied, true)) {
      plan_by_multiplying(plan, crossing, levers_of_table(group), op,
                          std::exchange(has_route, true) ? kBesidePoints : kByMultiplying);
    }
  }
  for (const std::uint8_t word : plan.offer().words(Op::kLoad)) {
    if (has_scale_factor(static_cast<System>(word)) && !plan.offers(Op::kFmul)) {
      plan_by_load(plan, crossing, static_cast<System>(word), Q);
    }
  }
  if (plan.offers(Op::kMap)) {
    plan_by_map(plan, crossing);
  }
}

}  // namespace oddcheck
