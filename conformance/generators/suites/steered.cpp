// Reaches the field code of a backend that shows only points, or only keys.
#include "conformance/generators/steering/steer.hpp"
#include "conformance/generators/suites/suite.hpp"
#include "conformance/generators/values/near_bound.hpp"
#include "conformance/generators/values/point_routes.hpp"
#include "conformance/generators/values/signing.hpp"

namespace oddcheck {
namespace {

using SteererPtr = std::shared_ptr<const Steerer>;

/// The cases of each route to the field code. The fewer routes a backend has, the more each of them gets.
struct Budget {
  std::size_t by_encoding, by_result, patterned_encodings;
};
/// `fmul` reaches the same code directly.
constexpr Budget kBesideFieldRequests{500, 100, 300};
constexpr Budget kBesideLoad{1500, 400, 1500};
constexpr Budget kByEncodingsAlone{2500, 400, 1500};

/// Shared by the systems that have a scale factor.
constexpr std::size_t kCasesByLoad = 1200;
constexpr std::size_t kCasesByMap = 160;
constexpr std::size_t kTinyCoordinateCases = 400;
/// Through `ecdh` or `ladder`, where each case costs a multiplication.
constexpr std::size_t kPeersBesidePoints = 100;
constexpr std::size_t kPeersAlone = 1600;
/// No valid signature can be steered, so these show little.
constexpr std::size_t kCasesByVerify = 32;

/// Of those budgets, in 16ths: for rare carries; for slow inputs of a GCD; and for those where `finv` takes
/// them directly.
constexpr std::size_t kWholeShare = 16;
constexpr std::size_t kShareOfGcd = 3;
constexpr std::size_t kShareOfGcdBesideFinv = 1;

std::vector<std::uint8_t> scalable_systems(const Plan& plan) {
  std::vector<std::uint8_t> systems = plan.offer().words(Op::kLoad);
  std::erase_if(systems, [](std::uint8_t word) { return !has_scale_factor(static_cast<System>(word)); });
  return systems;
}

const Budget& budget_of(const Plan& plan) {
  if (plan.offers(Op::kFmul)) {
    return kBesideFieldRequests;
  }
  return scalable_systems(plan).empty() ? kByEncodingsAlone : kBesideLoad;
}

std::vector<Step> steps_on_offer(const Offer& offer) {
  std::vector<Step> steps{Step::kEncode};
  for (const auto& [op, step] : {std::pair{Op::kAdd, Step::kAdd},
                                 {Op::kAdd, Step::kAdd},
                                 {Op::kSub, Step::kSub},
                                 {Op::kDouble, Step::kDouble},
                                 {Op::kXdouble, Step::kDoubleTwice}}) {
    if (offer.has(op)) {
      steps.push_back(step);
    }
  }
  if (!offer.has(Op::kDouble) && offer.has(Op::kMul)) {
    steps.push_back(Step::kDouble);
  }
  return steps;
}

/// On P in register 0 and Q in register 1.
void take_step(Script& s, Step step) {
  // A multiplication stands in for the operations that are not offered by themselves.
  const bool doubles_inside = step == Step::kDouble && !s.offers(Op::kDouble);
  if (step == Step::kEncode || doubles_inside) {
    s.observe_in_use(0);
    if (s.offers(Op::kMul) && (doubles_inside || !s.offers(Op::kAdd))) {
      s.send(Op::kMul, {2, 0}, {s.bytes(s.random().below(1U << 20))});
      s.observe(2);
    }
    return;
  }
  switch (step) {
    case Step::kAdd: s.send(Op::kAdd, {2, 0, 1}); break;
    case Step::kSub: s.send(Op::kSub, {2, 1, 0}); break;
    case Step::kDouble: s.send(Op::kDouble, {2, 0}); break;
    default: s.send({.op = Op::kXdouble, .regs = {2, 0}, .number = 2});
  }
  s.observe_in_use(2);
}

bool is_binary(Step step) { return step == Step::kAdd || step == Step::kSub; }

/// Some faults need a pattern on both operands of a product.
Point other_operand(Script& s, const Steerer& steerer) {
  for (int tries = s.random().one_in(2) ? 8 : 0; tries > 0; --tries) {
    if (const Residue v = steerer.carry_target(s.random()); names_an_element(s.group(), v.value())) {
      return s.group().decode(s.group().encode(v)).value();
    }
  }
  return random_point(s.group(), s.random());
}

void steer_by_encoding(Script& s, const Steerer& steerer) {
  const Step step = s.random().pick(steps_on_offer(s.offer()));
  const Point Q = is_binary(step) ? other_operand(s, steerer) : s.curve().neutral();
  s.put_plainly(0,
                {step == Step::kEncode || s.random().one_in(4) ? steerer.element(s.random())
                                                               : steerer.element_for(step, Q, s.random())});
  if (is_binary(step)) {
    s.put_plainly(1, {Q});
  }
  take_step(s, step);
}

void steer_by_load(Script& s, const Steerer& steerer, System system) {
  Random& random = s.random();
  const Step step = random.pick(steps_on_offer(s.offer()));
  const Point P = other_operand(s, steerer);
  reference::Form other =
      reference::normal_form(s.curve(), system, is_binary(step) ? other_operand(s, steerer) : P);
  const auto factor = [&] {
    const Residue value = steerer.carry_target(random);
    return value.is_zero() ? value.lift(1) : value;
  };
  const Residue first = factor();
  other = reference::rescale(system, other, first, factor(), false);

  const auto load = [&](Reg reg, const reference::Form& form) {
    Request request{.op = Op::kLoad, .regs = {reg}, .word = static_cast<std::uint8_t>(system)};
    for (const Residue& c : form) {
      // The largest alias of a small value is just under the end of the range, where sums carry twice.
      request.bytes.push_back(
          s.bytes(random.one_in(4) ? steerer.range().largest_alias(c.value()) : c.value()));
    }
    s.send(request);
  };
  load(0, steerer.form_for(step, system, P, other, random));
  if (is_binary(step)) {
    load(1, other);
  }
  take_step(s, step);
}

/// Backwards from the result, so that the last products of the step and of the encoding land on the target.
void steer_result(Script& s, const Steerer& steerer) {
  const Element result{steerer.element(s.random())};
  if (s.group().is_named() && s.offers(Op::kDouble) && s.random().one_in(16)) {
    s.put(0, s.times(result, (s.group().order() + 1) / 2));
    s.send(Op::kDouble, {2, 0});
  } else {
    const Element part = s.any_element();
    s.put(0, part);
    s.put(1, {s.curve().add(result.point, s.curve().negate(part.point))});
    s.send(Op::kAdd, {2, 0, 1});
  }
  s.observe(2);
}

/// A multiplication starts by doubling its point or by adding it to itself, whatever the scalar.
void steer_public_key(Script& s, const Steerer& steerer, Op op) {
  Random& random = s.random();
  const Integer key = any_private_key(s, 24);
  Point P = random.one_in(2) ? steerer.element(random)
                             : steerer.element_for(Step::kDouble, s.curve().neutral(), random);
  if (op == Op::kVerify) {
    // A valid signature needs the key's logarithm, and no steered key has a known one. What can show is a
    // verifier that breaks down, or that ends on a degenerate point which equals everything.
    SignatureDraft draft(s, 1, random.pick({0, 1}));
    (draft.sends_commitment() && random.one_in(2) ? draft.commitment : draft.public_bytes) =
        s.group().encode(P);
    draft.signed_data.send_verify(s, draft.public_bytes,
                                  draft.assemble(draft.challenge(), random.pick({0, 1})));
    return;
  }
  if (s.group().is_named() && random.one_in(4)) {
    P = s.curve().multiply(steerer.element(random),
                           reference::inverse_mod(key, s.group().order()));  // steers the result
  }
  const Bytes point = s.group().encode(P);
  s.send(op, {}, op == Op::kEcdh ? std::vector{s.bytes(key), point} : std::vector{point, s.bytes(key)});
}

/// Every value in the formulas is then tiny or tiny below 0, which code may hold just under the top of its
/// range.
void write_tiny_coordinates(Script& s) {
  Random& random = s.random();
  for (Reg reg = 0; reg < 2; ++reg) {
    std::optional<Point> P;
    while (!P) {
      const Residue small =
          s.group().lift(random.pick({1, -1}) * static_cast<int>(random.below(random.one_in(2) ? 4 : 40)));
      P = s.group().decode(s.group().encode(random.one_in(4) ? small.inverse() : small));
    }
    // The generator's own coordinates are tiny, so its small multiples are too, as fractions.
    s.put_plainly(reg, s.group().is_named() && random.one_in(2)
                           ? s.generator_times(random.pick({1, -1, 2, -2, 3, 0}))
                           : Element{*P});
  }
  for (std::size_t left = 1 + random.below(4); left > 0; --left) {
    const Op op = random.pick({Op::kAdd, Op::kSub, Op::kNeg, Op::kDouble, Op::kXdouble});
    const std::array<Reg, 3> regs{0, random.pick<Reg>({0, 1}),
                                  info(op).source_count() == 2 ? random.pick<Reg>({0, 1}) : Reg{0}};
    if (s.offers(op)) {
      s.send({.op = op, .regs = regs, .number = op == Op::kXdouble ? 2U : 0U});
    }
  }
  s.observe_in_use(0);
}

/// With no equation to solve: the encodings themselves are squared and multiplied, so they are the patterns.
void write_patterned_encodings(Script& s, const Range& range) {
  Random& random = s.random();
  Integer previous;
  for (Reg reg = 0; reg < 2; ++reg) {
    Integer value = range.modulus();
    while (!range.field().is_canonical(value) || !names_an_element(s.group(), value)) {
      if (reg == 0) {
        value = random.one_in(2) ? range.square_pattern(random) : range.any(random);
      } else {
        value = random.one_in(3) ? range.cofactor(previous, random) : range.any(random);
      }
    }
    s.put_plainly(reg, {s.group().decode(s.bytes(value)).value()});
    previous = value;
  }
  take_step(s, s.offers(Op::kAdd) ? Step::kAdd : Step::kEncode);
}

/// Only a coordinate that goes straight into a sum or a negation can bring it a chosen unreduced operand.
void plan_coordinates_at_bounds(Plan& plan) {
  const NamedValues bounds = Range(plan.group().field()).bounds();
  const std::vector<std::uint8_t> systems = plan.offer().words(Op::kLoad);
  for (const std::uint8_t word : systems) {
    const auto system = static_cast<System>(word);
    for (std::size_t index = 0; has_scale_factor(system) && index < coordinate_count(system); ++index) {
      for (const NamedValue& bound : bounds) {
        plan.add(fmt::format("{} coordinate {} at {}", kSystemNames.at(word), index, bound.name),
                 "a coordinate is at a bound, unreduced",
                 [=, value = bound.value, other = plan.random().pick(bounds).value](Script& s) {
                   load_with_coordinate(s, 0, system, index, value);
                   load_with_coordinate(s, 1, system, index, s.random().one_in(2) ? value : other);
                   s.observe_in_use(0);
                   for (const Request& request :
                        {Request{Op::kNeg, {2, 0}}, {Op::kAdd, {2, 0, 1}}, {Op::kSub, {2, 1, 0}}}) {
                     if (s.offer().has(request)) {
                       s.send(request);
                       s.observe(2);
                     }
                   }
                 });
      }
    }
  }
}

void plan_routes(Plan& plan, Steerer::Aim aim, std::size_t share, std::string_view reason) {
  if (!Polynomial::can_solve_over(plan.group().field())) {
    return;
  }
  const SteererPtr steerer = std::make_shared<const Steerer>(plan.group(), aim);
  const auto repeat = [&](std::size_t count, const std::string& name,
                          const std::function<void(Script&, const Steerer&)>& write) {
    plan.repeat(count * share / kWholeShare, name, reason,
                [steerer, write](Script& s) { write(s, *steerer); });
  };
  const std::vector<std::uint8_t> scalable = scalable_systems(plan);
  for (const std::uint8_t word : scalable) {
    repeat(kCasesByLoad / scalable.size(), fmt::format("by load {}", kSystemNames.at(word)),
           [word](Script& s, const Steerer& by) { steer_by_load(s, by, static_cast<System>(word)); });
  }
  const bool takes_points = plan.offers(Op::kDecode) || plan.offers(Op::kLoad);
  const bool shows_points =
      takes_points && (plan.offers(Op::kEncode) || plan.offers(Op::kStore) || plan.offers(Op::kEqual));
  if (takes_points) {
    repeat(budget_of(plan).by_encoding, "by encoding", steer_by_encoding);
  }
  if (takes_points && plan.offers(Op::kAdd)) {
    repeat(budget_of(plan).by_result, "by result", steer_result);
  }
  const std::size_t peers = shows_points ? kPeersBesidePoints : kPeersAlone;
  for (const Op op : {Op::kEcdh, Op::kLadder, Op::kVerify}) {
    if (plan.offers(op)) {
      repeat(op == Op::kVerify ? kCasesByVerify : peers, fmt::format("by {}", info(op).name),
             [op](Script& s, const Steerer& by) { steer_public_key(s, by, op); });
    }
  }
  if (plan.offers(Op::kMap)) {
    repeat(kCasesByMap, "by map", [](Script& s, const Steerer& by) {
      s.send(Op::kMap, {0}, {s.bytes(by.map_input(s.random()))});
      s.observe(0);
    });
  }
}

}  // namespace

void plan_steered(Plan& plan) {
  plan.repeat(kTinyCoordinateCases, "tiny coordinates", "all the values in the formulas are tiny",
              write_tiny_coordinates);
  plan_coordinates_at_bounds(plan);
  if (plan.offers(Op::kDecode) || plan.offers(Op::kLoad)) {
    plan.repeat(budget_of(plan).patterned_encodings, "patterned encodings",
                "the encodings have rare limbs, or rare products of limbs",
                [range = std::make_shared<const Range>(plan.group().field())](Script& s) {
                  write_patterned_encodings(s, *range);
                });
  }
  plan_routes(plan, Steerer::Aim::kCarries, kWholeShare,
              "an intermediate value is solved to be one at which limb code carries rarely");
}

void plan_drawn_gcd_inputs(Plan& plan) {
  plan_routes(plan, Steerer::Aim::kGcd, plan.offers(Op::kFinv) ? kShareOfGcdBesideFinv : kShareOfGcd,
              "the input of an inversion or a Legendre symbol is solved to be a slow one");
}

}  // namespace oddcheck
