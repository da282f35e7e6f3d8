#include "conformance/generators/values/point_routes.hpp"

#include "conformance/core/base/format.hpp"
#include "conformance/generators/values/endomorphism.hpp"

namespace oddcheck {

bool takes_points(const Offer& offer) { return offer.has(Op::kDecode) || offer.has(Op::kLoad); }

void compute_on_registers(Script& s) {
  constexpr Reg kTerm = 2;
  constexpr Reg kTotal = 3;
  const Op combine = s.offers(Op::kAdd) ? Op::kAdd : Op::kSub;
  s.observe(0);
  Reg total = 1;
  for (const Request& request :
       {Request{Op::kAdd, {kTerm, 0, 1}}, Request{Op::kSub, {kTerm, 1, 0}}, Request{Op::kAdd, {kTerm, 0, 0}},
        Request{Op::kNeg, {kTerm, 0}}, Request{Op::kDouble, {kTerm, 0}},
        Request{.op = Op::kXdouble, .regs = {kTerm, 0}, .number = 3}}) {
    if (!s.offer().has(request)) {
      continue;
    }
    s.send(request);
    if (s.offers(combine)) {
      s.send(combine, {kTotal, std::exchange(total, kTotal), kTerm});
    } else {
      s.observe(kTerm);
    }
  }
  if (total == kTotal) {
    s.observe(kTotal);
  }
}

void load_with_coordinate(Script& s, Reg reg, System system, std::size_t index, const Integer& value) {
  const bool is_squared = (system == System::kJacobian || system == System::kChudnovsky) && index % 3 == 0;
  for (int tries = 0; tries < 16; ++tries) {
    const reference::Form normal =
        reference::normal_form(s.curve(), system, random_point(s.group(), s.random()));
    const Residue ratio = s.group().residue(value) / normal[index];
    if (const std::optional<Residue> factor = is_squared ? ratio.sqrt() : ratio;
        factor && !factor->is_zero()) {
      Request request{Op::kLoad,
                      {reg},
                      encode_form(s.group(), reference::rescale(system, normal, *factor, *factor, false)),
                      static_cast<std::uint8_t>(system)};
      request.bytes[index] = s.bytes(value);
      s.send(request);
      return;
    }
  }
  s.put(reg, s.any_element());  // only the neutral has a coordinate 0, and Z^2 is always a square
}

std::vector<Op> requests_that_multiply_points(const Offer& offer) {
  const bool shows_points = offer.has(Op::kEncode) || offer.has(Op::kStore) || offer.has(Op::kEqual);
  std::vector<Op> ops;
  for (const Op op : {Op::kEcdh, Op::kLadder, Op::kMul, Op::kMsm}) {
    const bool can_be_given = op != Op::kMul || takes_points(offer);
    if (offer.has(op) && can_be_given && (info(op).reveals() || shows_points)) {
      ops.push_back(op);
    }
  }
  // A double product stands in where nothing else multiplies a point by the usual formulas.
  for (const Op op : {Op::kMuladd, Op::kIsmuladd}) {
    const bool is_needed = ops.empty() || ops == std::vector{Op::kLadder};
    if (is_needed && offer.has(op) && takes_points(offer) && (info(op).reveals() || shows_points)) {
      ops.push_back(op);
    }
  }
  return ops;
}

Integer multiplier_with_many_digits(Script& s) {
  constexpr std::size_t kBits = 35;
  return 1 + random_below(s.random(), power_of_two(std::min(kBits, 8 * s.group().length() - 2)));
}

NamedValues revealing_multipliers(const Group& group) {
  NamedValues all{{"1", 1}};
  if (!group.is_named()) {
    return all;
  }
  // A top digit of 1 makes the point itself the first partial sum. These are where windows of 5 and of 4 bits
  // end.
  if (const std::optional<ScalarLattice> lattice = scalar_lattice(group)) {
    all.push_back({"mu", lattice->mu});
    for (const std::size_t bit : {4 * group.length() - 3, 4 * group.length() - 4}) {
      all.push_back({fmt::format("2^{}(1+mu)", bit), mod((1 + lattice->mu) << bit, group.order())});
    }
  } else {
    for (const std::size_t bit : {8 * group.length() - 6, 8 * group.length() - 4}) {
      all.push_back({fmt::format("2^{}", bit), mod(power_of_two(bit), group.order())});
    }
  }
  return all;
}

}  // namespace oddcheck
