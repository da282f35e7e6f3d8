// The suite slow-gcd on ecGFp5. Inversions, Legendre symbols and square roots there go through the conjugates
// and the norm, so those are what is made rare.
#include "conformance/generators/suites/word_suites.hpp"
#include "conformance/generators/values/multiplying.hpp"
#include "conformance/generators/values/point_routes.hpp"
#include "conformance/generators/values/residue_routes.hpp"

namespace oddcheck {
namespace {

using words::Words;

constexpr std::string_view kNormReason =
    "the operand is sparse, or has a rare conjugate, norm, inverse or root";
constexpr int kHighestInversionDegree = 4;

void plan_field_inversions(Plan& plan) {
  for (const words::Entry<Words>& entry : words::operands_of_inversions()) {
    plan.add("all on " + entry.name, kNormReason, [&entry](Script& s) {
      // Half of the elements have no root, so there are two draws. The second has its short words unreduced.
      for (const bool is_unreduced : {false, true}) {
        const Words x = entry.draw(s.random());
        s.put(Family::kField, 0, words::number_of(is_unreduced ? words::unreduced(x) : x));
        apply_each(s, {Op::kFinv, Op::kFlegendre, Op::kFsqrt});
      }
    });
  }
}

/// Every decoder takes the root of this one value. It is also made a non-square, which must be refused.
void plan_radicands(Plan& plan, const Portion& portion, const PairUse& use) {
  constexpr int kTargetsPerRadicand = 12;
  for (const words::Entry<Words>* entry :
       portion_of(plan, words::operands_of_inversions(), portion, "radicands")) {
    plan.add("the radicand of decoding: " + entry->name, kNormReason, [=](Script& s) {
      bool has_refused = !s.offers(Op::kDecode);
      for (int left = kTargetsPerRadicand; left > 0; --left) {
        const std::optional<Residue> w =
            encoding_with_radicand(s.group(), residue_of(s.group(), entry->draw(s.random())));
        if (const std::optional<Point> P = w ? s.curve().from_w(*w) : std::nullopt) {
          return use(s, {*P, *P});
        }
        if (w && !std::exchange(has_refused, true)) {
          s.send(Op::kDecode, {0}, {s.group().encode(*w)});
        }
      }
    });
  }
}

/// Each result is encoded by itself, since that is where the inversion is.
void encode_each_result(Script& s, const PointPair& pair) {
  s.put_plainly(0, {pair.P});
  s.put_plainly(1, {pair.Q});
  s.observe(0);
  for (const Request& request :
       {Request{Op::kDouble, {2, 0}}, Request{Op::kAdd, {2, 0, 0}}, Request{Op::kAdd, {2, 0, 1}}}) {
    if (s.offer().has(request)) {
      s.send(request);
      s.observe(2);
    }
  }
}

void plan_inversions_by_points(Plan& plan, bool is_only_way) {
  const std::vector<Op> multiplying = requests_that_multiply_points(plan.offer());
  const bool by_registers = takes_points(plan.offer()) &&
                            (plan.offers(Op::kAdd) || plan.offers(Op::kDouble) || multiplying.empty());
  if (!by_registers && multiplying.empty()) {
    return;
  }
  const PairUse use_x = [=](Script& s, const PointPair& pair) {
    if (by_registers) {
      s.put_plainly(0, {pair.P});
      compute_on_point(s);
    } else {
      multiply_by(s, multiplying[0], {pair.P}, multiplier_with_many_digits(s));
    }
  };
  plan_radicands(plan, is_only_way && by_registers ? kWholePortion : kEssentialPortion, use_x);
  for (const WordPlacement& placement : all_placements(plan)) {
    if (placement.is_inverted && placement.degree <= kHighestInversionDegree && by_registers) {
      plan_placed(plan, "by points", placement,
                  portion_of(plan, words::operands_of_inversions(), {is_only_way, 60}, placement.name),
                  kNormReason, placement.is_of_decoding ? use_x : encode_each_result);
    }
  }
}

/// The encoder divides by coordinate 2 of each system that has a scale factor.
void plan_inversions_by_load(Plan& plan, System system, bool is_only_way) {
  constexpr std::size_t kDivisor = 2;
  const std::string_view name = kSystemNames.at(static_cast<std::size_t>(system));
  const Portion portion =
      is_only_way && system == plan.group().row().usual_system ? kWholePortion : Portion{false, 60};
  for (const words::Entry<Words>* entry : portion_of(plan, words::operands_of_inversions(), portion, name)) {
    plan.add(fmt::format("by load {}: {}", name, entry->name), kNormReason, [=](Script& s) {
      load_with_coordinate(s, 0, system, kDivisor, words::number_of(entry->draw(s.random())));
      s.observe(0);
    });
  }
}

}  // namespace

void plan_word_inversions(Plan& plan) {
  if (plan.offers(Op::kFinv) || plan.offers(Op::kFlegendre) || plan.offers(Op::kFsqrt)) {
    plan_field_inversions(plan);
  }
  const bool is_only_way = !plan.offers(Op::kFinv) || !plan.offers(Op::kFsqrt);
  plan_inversions_by_points(plan, is_only_way);
  for (const std::uint8_t word : plan.offer().words(Op::kLoad)) {
    if (has_scale_factor(static_cast<System>(word))) {
      plan_inversions_by_load(plan, static_cast<System>(word), is_only_way);
    }
  }
}

}  // namespace oddcheck
