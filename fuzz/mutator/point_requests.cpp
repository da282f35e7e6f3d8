#include "fuzz/mutator/point_requests.hpp"

namespace oddcheck {

Request PointRequests::put(Reg reg, const Point& P) const {
  if (offer_.has(Op::kDecode)) {
    return {Op::kDecode, {reg}, {group_->encode(P)}};
  }
  const std::uint8_t word = offer_.words(Op::kLoad).back();
  return {Op::kLoad,
          {reg},
          encode_form(*group_, normal_form(group_->curve(), static_cast<System>(word), P)),
          word};
}

Request PointRequests::load(Reg reg, System system, const reference::Form& form, Random& random) const {
  const bool is_unreduced = random.one_in(2);
  Request request{.op = Op::kLoad, .regs = {reg}, .word = static_cast<std::uint8_t>(system)};
  for (const Residue& coordinate : form) {
    const Integer& value = coordinate.value();
    request.bytes.push_back(
        reference::to_bytes(is_unreduced ? range_.largest_alias(value) : value, group_->length()));
  }
  return request;
}

Requests PointRequests::first_steps(Random& random) const {
  const auto any_on_offer = [&](Requests choices) {
    std::erase_if(choices, [&](const Request& request) { return !offer_.has(request); });
    return choices.empty() ? Requests{} : Requests{random.pick(choices)};
  };
  const Request sum{Op::kAdd, {kResult, kFirst, kSecond}};
  Requests steps = any_on_offer(
      {sum, sum, {Op::kAdd, {kResult, kSecond, kFirst}}, {Op::kSub, {kResult, kSecond, kFirst}}});
  steps = joined(std::move(steps),
                 any_on_offer({{Op::kAdd, {kOtherResult, kFirst, kFirst}},
                               {Op::kDouble, {kOtherResult, kFirst}},
                               {.op = Op::kXdouble, .regs = {kOtherResult, kFirst}, .number = 2},
                               {.op = Op::kXdouble, .regs = {kOtherResult, kFirst}, .number = 3}}));
  if (random.one_in(4)) {
    steps = joined(std::move(steps),
                   any_on_offer({{Op::kNeg, {kResult, kResult}}, {Op::kNeg, {kFirst, kFirst}}}));
  }
  return joined(std::move(steps), any_on_offer({{Op::kAdd, {kResult, kResult, kOtherResult}},
                                                {Op::kSub, {kResult, kResult, kOtherResult}}}));
}

Requests PointRequests::multiplication(Op op, const Point& P, const Integer& k) const {
  const bool is_key = info(op).takes(Arg::kPrivateKey);
  const Bytes times = reference::to_bytes(is_key ? k % group_->order() : k, group_->length());
  switch (op) {
    case Op::kMul: return {put(kFirst, P), {op, {kResult, kFirst}, {times}}};
    case Op::kMuladd: return {put(kFirst, P), {op, {kResult, kFirst}, {times, times}}};
    case Op::kIsmuladd: {
      const Integer n = reference::from_bytes(times);
      const Point sum = group_->curve().add(group_->multiply(P, n), group_->times_generator(n));
      return {put(kFirst, P), put(kSecond, sum), {op, {kSecond, kFirst}, {times, times}}};
    }
    case Op::kMsm: return {{op, {kResult}, {group_->encode(P), times}}};
    case Op::kLadder: return {{op, {}, {group_->encode(P), times}}};
    case Op::kEcdh: return {{op, {}, {times, group_->encode(P)}}};
    case Op::kMulgen: return {{op, {kResult}, {times}}};
    default: return {{op, {}, {times}}};
  }
}

}  // namespace oddcheck
