#include "fuzz/mutator/residue_aims.hpp"

#include "conformance/generators/values/random_request.hpp"

namespace oddcheck {

std::optional<Aim> aim_at_residues(Op op, const Offer& offer, const Goals& goals, Random& random) {
  const OpInfo& about = info(op);
  const Op loader = about.family == Family::kField ? Op::kFload : Op::kSload;
  if (about.source_count() == 0 || !offer.has(loader)) {
    return std::nullopt;
  }
  const Range& range = goals.range();
  Request request{op, {kFirst, kSecond}};
  if (about.writes()) {
    request.regs = {kResult, kFirst, kSecond};
  }
  request.number =
      op == Op::kFmulsmall ? static_cast<std::uint32_t>(random.next() >> (32 + random.below(32))) : 0;
  const Integer other = op == Op::kFmulsmall ? Integer(request.number) : range.any(random);

  Intermediate::Use of_operand = Intermediate::Use::kSum;
  if (op == Op::kFmul || op == Op::kSmul || op == Op::kFmulsmall) {
    of_operand = Intermediate::Use::kFactor;
  } else if (op == Op::kFsqr) {
    of_operand = Intermediate::Use::kSquared;
  } else if (op == Op::kFinv || op == Op::kSinv || op == Op::kFsqrt || op == Op::kFlegendre) {
    of_operand = Intermediate::Use::kGcdInput;
  }
  const bool is_result = about.writes() && (of_operand == Intermediate::Use::kSum || random.one_in(2));
  const bool is_unreduced = random.one_in(3);
  const auto requests_for = [=, &range](const Goal& goal, Random& /*random*/) {
    const Field& field = range.field();
    const std::optional<Residue> operand = is_result ? solve_operand(op == Op::kFmulsmall ? Op::kFmul : op,
                                                                     goal.value(field), Residue(other, field))
                                                     : goal.value(field);
    if (!operand) {
      return Requests{};
    }
    const auto bytes = [&](const Integer& n) { return reference::to_bytes(n, field.length()); };
    Requests requests{
        {loader, {kFirst}, {bytes(is_unreduced ? range.largest_alias(operand->value()) : operand->value())}}};
    if (info(op).source_count() == 2) {
      requests.push_back({loader, {kSecond}, {bytes(other)}});
    }
    return joined(std::move(requests), {request});
  };
  return Aim{[=, &goals](Random& r) {
               return goals.draw(is_result ? Intermediate::Use::kProduct : of_operand, other, r);
             },
             requests_for, tries_at(1)};
}

}  // namespace oddcheck
