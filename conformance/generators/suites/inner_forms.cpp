// The parts of the suites that send what Montgomery code holds as 1, or as another bound, to points and
// multipliers. Requests on field elements and scalars get theirs in residues.cpp.
#include "conformance/generators/values/inner_forms.hpp"

#include "conformance/generators/suites/word_suites.hpp"
#include "conformance/generators/values/multiplying.hpp"
#include "conformance/generators/values/point_routes.hpp"

namespace oddcheck {
namespace {

constexpr std::string_view kInnerReason = "Montgomery code holds a value as 1, 2 or -1";
/// For one target, about one partner in four gives an equation with a usable root.
constexpr int kMostPartners = 16;

/// Sends the step by the requests on offer, and has its result encoded.
void encode_step(Script& s, Step step, const PointPair& pair) {
  s.put_plainly(0, {pair.P});
  if (step == Step::kAdd) {
    s.put_plainly(1, {s.offers(Op::kAdd) ? pair.Q : s.curve().negate(pair.Q)});
    s.send(s.offers(Op::kAdd) ? Op::kAdd : Op::kSub, {2, 0, 1});
  } else if (step == Step::kAddToSum) {
    s.put_plainly(1, {pair.Q});
    s.send(Op::kAdd, {3, 1, 1});
    s.send(Op::kAdd, {2, 0, 3});
  } else if (step == Step::kAddItself) {
    s.send(Op::kAdd, {2, 0, 0});
  } else {
    s.send(s.offers(Op::kDouble) ? Request{Op::kDouble, {2, 0}}
                                 : Request{.op = Op::kXdouble, .regs = {2, 0}, .number = 1});
  }
  s.observe(2);
}

/// The points, if there are any, for which the encoder inverts `target` after this step.
std::optional<PointPair> with_divisor(Script& s, System system, Step step, const Residue& target) {
  const bool has_partner = step == Step::kAdd || step == Step::kAddToSum;
  for (int left = has_partner ? kMostPartners : 1; left > 0; --left) {
    const Point Q = random_point(s.group(), s.random());
    for (const Lever& lever : levers_of_divisor(s.group(), system, step, Q)) {
      if (const std::optional<Point> P = element_for(s.group(), lever, target, s.random())) {
        return PointPair{*P, Q};
      }
    }
  }
  return std::nullopt;
}

void plan_divisors(Plan& plan, const NamedValues& targets, Step step, std::string_view name,
                   const PairUse& use) {
  for (const System system : likely_systems(plan.group())) {
    for (const NamedValue& target : targets) {
      plan.add(fmt::format("the divisor of {} {} is {}", kSystemNames.at(static_cast<std::size_t>(system)),
                           name, target.name),
               kInnerReason, [=](Script& s) {
                 if (const std::optional<PointPair> pair =
                         with_divisor(s, system, step, s.group().residue(target.value))) {
                   use(s, *pair);
                 }
               });
    }
  }
}

/// The chord and the tangent divide, and so does the encoder of a Weierstrass point.
void plan_weierstrass_divisors(Plan& plan, const NamedValues& targets) {
  for (const WordPlacement& placement : weierstrass_placements()) {
    for (const NamedValue& target : placement.is_inverted ? targets : NamedValues{}) {
      plan.add(fmt::format("{} is {}", placement.name, target.name), kInnerReason, [=](Script& s) {
        for (int left = kMostPartners; left > 0; --left) {
          if (const std::optional<PointPair> pair =
                  placement.solve(s.group(), s.group().residue(target.value), s.random())) {
            encode_step(s, Step::kAdd, *pair);
            s.observe(0);
            return compute_on_point(s);
          }
        }
      });
    }
  }
}

void plan_loaded_divisors(Plan& plan, const NamedValues& targets) {
  for (const std::uint8_t word : plan.offer().words(Op::kLoad)) {
    const auto system = static_cast<System>(word);
    for (const NamedValue& target : has_scale_factor(system) ? targets : NamedValues{}) {
      plan.add(fmt::format("each coordinate of {} is {}", kSystemNames.at(word), target.name), kInnerReason,
               [=](Script& s) {
                 const std::size_t count = normal_form(s.curve(), system, s.curve().neutral()).size();
                 for (std::size_t index = 0; index < count; ++index) {
                   load_with_coordinate(s, 0, system, index, target.value);
                   s.observe_in_use(0);
                 }
               });
    }
  }
}

/// The encoding, its powers, the radicand and the root.
void plan_decoded_values(Plan& plan, const NamedValues& targets, const PairUse& use) {
  for (const Lever& lever : levers_of_table(plan.group())) {
    const bool is_result = lever.intermediate.use <= Intermediate::Use::kSquare;
    for (const NamedValue& target : lever.is_of_decoding&& is_result ? targets : NamedValues{}) {
      plan.add(fmt::format("{} is {}", lever.name, target.name), kInnerReason, [=](Script& s) {
        if (const std::optional<Point> P =
                element_for(s.group(), lever, s.group().residue(target.value), s.random())) {
          use(s, {*P, *P});
        }
      });
    }
  }
}

}  // namespace

void plan_inner_points(Plan& plan) {
  const Group& group = plan.group();
  if (!group.is_named()) {
    return;
  }
  const Range range(group.field());
  const NamedValues units = inner_units(range);
  plan_loaded_divisors(plan, units);
  for (const NamedValue& f : plan.offers(Op::kMap) ? units : NamedValues{}) {
    plan.add("map of " + f.name, kInnerReason, [=](Script& s) {
      s.send(Op::kMap, {0}, {s.bytes(f.value)});
      s.observe(0);
    });
  }
  // `finv` and `load` reach an inversion directly, whatever the library's formulas are.
  const NamedValues divisors =
      plan.offers(Op::kFinv) && plan.offers(Op::kLoad) ? units : scaled_inner_units(range);
  const bool adds = plan.offers(Op::kAdd) || plan.offers(Op::kSub);
  const std::vector<Op> multiplying = requests_that_multiply_points(plan.offer());
  if (takes_points(plan.offer()) && (adds || multiplying.empty())) {
    const auto add = [&](Step step, std::string_view name) {
      plan_divisors(plan, divisors, step, name,
                    [step](Script& s, const PointPair& pair) { encode_step(s, step, pair); });
    };
    add(Step::kAdd, "P + Q");
    add(Step::kAddItself, "P + P");
    add(Step::kDouble, "2P");
    // The extended sum of two decoded points has Z = (1 - b' u1^2 u2^2)^2, which misses some squares whatever
    // Q is.
    if (group.encoding() == reference::Encoding::kU) {
      add(Step::kAddToSum, "P + (Q + Q)");
    }
    if (!group.field().is_prime()) {
      plan_weierstrass_divisors(plan, divisors);
    }
    plan_decoded_values(plan, units, [](Script& s, const PointPair& pair) {
      s.put_plainly(0, {pair.P});
      s.observe_in_use(0);
    });
  } else if (!multiplying.empty()) {
    // Code that skips the leading zeros of the multiplier 2 encodes the entry of its table.
    const PairUse doubled = [op = multiplying[0]](Script& s, const PointPair& pair) {
      multiply_by(s, op, {pair.P}, 2);
    };
    plan_divisors(plan, divisors, Step::kAddItself, "P + P", doubled);
    plan_divisors(plan, divisors, Step::kDouble, "2P", doubled);
    plan_decoded_values(plan, units, doubled);
  }
}

void plan_inner_multipliers(Plan& plan, Op op) {
  if (!plan.group().is_named() || !plan.is_first_round()) {
    return;
  }
  for (const NamedValue& k : inner_units(Range(plan.group().scalars()))) {
    plan.add(fmt::format("{} by {}", info(op).name, k.name), kInnerReason,
             [op, value = k.value](Script& s) { multiply_by(s, op, usual_base(s), value); });
  }
}

}  // namespace oddcheck
