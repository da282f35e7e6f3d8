// The suite slow-gcd: the inputs on which inversion and the Legendre symbol come closest to going wrong.
#include "conformance/generators/steering/levers.hpp"
#include "conformance/generators/suites/word_suites.hpp"
#include "conformance/generators/values/multiplying.hpp"
#include "conformance/generators/values/point_routes.hpp"
#include "conformance/generators/values/slow_gcd.hpp"

namespace oddcheck {
namespace {

constexpr std::string_view kGcdReason = "a GCD takes the most steps on this, or is misled by its top bits";
/// A lever of a higher degree takes a millisecond for each input.
constexpr int kHighestGcdLeverDegree = 4;

NamedValues hard_gcd_inputs(const Integer& modulus) {
  NamedValues inputs = slow_gcd_inputs(modulus);
  for (const NamedValues& more : {misleading_gcd_inputs(modulus), late_gcd_inputs(modulus)}) {
    inputs.insert(inputs.end(), more.begin(), more.end());
  }
  return inputs;
}

void plan_direct_gcd(Plan& plan, Family bank, const std::vector<Op>& ops) {
  const Range range(field_of(plan.group(), bank));
  const Integer& modulus = range.field().characteristic();
  // A Montgomery form x R goes into the GCD as it is.
  std::vector<Integer> radixes{1};
  radixes.insert(radixes.end(), range.montgomery_radixes().begin(), range.montgomery_radixes().end());
  for (const Op op : ops) {
    for (const NamedValue& hard : plan.offers(op) ? hard_gcd_inputs(modulus) : NamedValues{}) {
      plan.add(fmt::format("{} of {}", info(op).name, hard.name), kGcdReason, [=](Script& s) {
        for (const Integer& radix : radixes) {
          s.put(bank, 0, hard.value * reference::inverse_mod(radix, modulus) % modulus);
          const Reg first = info(op).writes() ? 1 : 0;
          if (s.send(op, {first, 0}).status == Status::kOk && info(op).writes()) {
            s.observe(bank, 1);
          }
        }
      });
    }
  }
}

/// Each result is encoded by itself, since that is where the inversion is.
void encode_first_results(Script& s, const Element& P, const Point& Q) {
  s.put_plainly(0, P);
  s.put_plainly(1, {Q});
  s.observe_in_use(0);
  for (const Request& request :
       {Request{Op::kDouble, {2, 0}}, Request{Op::kAdd, {2, 0, 0}}, Request{Op::kAdd, {2, 0, 1}}}) {
    if (s.offer().has(request)) {
      s.send(request);
      s.observe(2);
    }
  }
}

/// Every hard input on every value that goes into a GCD of a decoder, or of an encoder after one step.
void plan_gcd_by_points(Plan& plan) {
  const Group& group = plan.group();
  const Point Q = random_point(group, plan.random());
  const std::vector<Op> multiplying = requests_that_multiply_points(plan.offer());
  const bool by_registers = takes_points(plan.offer());
  if (!by_registers && multiplying.empty()) {
    return;
  }
  for (const Lever& lever : levers_of_encoding(group, Q)) {
    const bool is_reached = by_registers || lever.is_of_decoding;
    if (lever.intermediate.use != Intermediate::Use::kGcdInput || lever.degree > kHighestGcdLeverDegree ||
        !is_reached) {
      continue;
    }
    for (const NamedValue& hard : hard_gcd_inputs(group.q())) {
      plan.add(fmt::format("{} is {}", lever.name, hard.name), kGcdReason, [=](Script& s) {
        const std::optional<Point> P =
            element_for(s.group(), lever, s.group().residue(hard.value), s.random());
        if (P && by_registers) {
          encode_first_results(s, {*P}, Q);
        } else if (P) {
          multiply_by(s, multiplying[0], {*P}, multiplier_with_many_digits(s));
        }
      });
    }
  }
}

/// The Z of a loaded point goes into the inversion as it is.
void plan_gcd_by_load(Plan& plan) {
  for (const std::uint8_t word : plan.offer().words(Op::kLoad)) {
    const auto system = static_cast<System>(word);
    for (const NamedValue& hard :
         has_scale_factor(system) ? hard_gcd_inputs(plan.group().q()) : NamedValues{}) {
      plan.add(fmt::format("the scale of {} is {}", kSystemNames.at(word), hard.name), kGcdReason,
               [=](Script& s) {
                 const Residue scale = s.group().residue(hard.value);
                 if (!scale.is_zero()) {
                   const reference::Form normal =
                       normal_form(s.curve(), system, random_point(s.group(), s.random()));
                   s.load(0, system, reference::rescale(system, normal, scale, scale, false));
                   s.observe(0);
                 }
               });
    }
  }
}

}  // namespace

void plan_slow_gcd(Plan& plan) {
  const bool has_words = words::fits(plan.group().field());
  if (has_words) {
    plan_word_inversions(plan);
  }
  if (plan.is_first_round()) {  // these are the same in every round
    if (!has_words) {
      plan_direct_gcd(plan, Family::kField, {Op::kFinv, Op::kFlegendre, Op::kFsqrt});
    }
    if (plan.group().is_named()) {
      plan_direct_gcd(plan, Family::kScalar, {Op::kSinv});
    }
    if (plan.group().field().is_prime() && !(plan.offers(Op::kFinv) && plan.offers(Op::kFlegendre))) {
      plan_gcd_by_points(plan);
      plan_gcd_by_load(plan);
    }
    plan_inner_points(plan);
  }
  plan_drawn_gcd_inputs(plan);
}

}  // namespace oddcheck
