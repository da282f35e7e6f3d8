// What a library's own random tests do. It is the baseline that the other suites are measured against.
#include "conformance/suites/signing.hpp"
#include "conformance/suites/suite.hpp"

namespace oddcheck {
namespace {

Request uniform_request(Script& s, const OpInfo& op) {
  Random& random = s.random();
  Request request{.op = op.op, .word = random.pick(s.offer().words(op.op))};
  std::size_t next_reg = 0;
  const Point P = random_point(s.group(), random);
  for (const Arg arg : op.args) {
    const bool takes_point = op.op == Op::kDecode || (op.op == Op::kLadder && request.bytes.empty()) ||
                             (op.op == Op::kEcdh && !request.bytes.empty());
    if (arg == Arg::kDestination || arg == Arg::kSource) {
      const auto reg = static_cast<Reg>(next_reg);
      request.regs.at(next_reg++) = reg;
      if (arg == Arg::kSource) {
        op.family == Family::kPoint ? s.put(reg, s.any_element())
                                    : s.put(op.family, reg, random_below(random, s.group().q()));
      }
    } else if (arg == Arg::kNumber) {
      request.number = static_cast<std::uint32_t>(random.below(op.op == Op::kXdouble ? 16 : 1U << 16));
    } else if (arg == Arg::kCoordinates) {
      request.bytes = encode_form(
          s.group(),
          random_form(s.group(), request.system(), normal_form(s.curve(), request.system(), P), random));
    } else if (arg == Arg::kData || arg == Arg::kSeed) {
      request.bytes.push_back(
          random.bytes(arg == Arg::kSeed || request.word == kRaw ? 32 : kDigestLengths.at(request.word)));
    } else if (arg != Arg::kWord) {
      request.bytes.push_back(takes_point && !random.one_in(4) ? s.group().encode(P)
                              : arg == Arg::kKey               ? s.bytes(any_private_key(s))
                                                               : random.bytes(s.group().length()));
    }
  }
  if (op.op == Op::kVerify) {
    const Integer key = any_private_key(s);
    request.bytes[0] = reference::public_key(s.group(), key);
    request.bytes[1] = random.one_in(4)
                           ? random.bytes(s.group().encoding() == reference::Encoding::kW ? 64 : 48)
                           : reference::sign(s.group(), key, {}, {request.hash_name(), request.bytes[2]});
  }
  return request;
}

}  // namespace

void plan_uniform(Plan& plan) {
  for (const OpInfo& op : operations()) {
    if (plan.offers(op.op)) {
      plan.repeat(250, op.name, "uniformly random operands", [&op](Script& s) {
        if (s.send(uniform_request(s, op)).status != Status::kOk || !op.writes()) {
          return;
        }
        try {
          s.observe(op.family, 0);
        } catch (const NotOffered&) {
          // That a decoder accepts is an answer in itself. Without those, only its refusals would be tried.
          if (!op.reveals()) {
            throw;
          }
        }
      });
    }
  }
}

}  // namespace oddcheck
