// Set-up that one path skips shows only if no other path has run: on a new process, or just after a change of
// group.
#include "conformance/generators/suites/suite.hpp"
#include "conformance/generators/values/ordinary_use.hpp"

namespace oddcheck {
namespace {

/// Skips a request that cannot be used with this offer.
void use_each(Script& s, const std::vector<Op>& ops, const Operands& operands) {
  for (const Op op : ops) {
    try {
      use_ordinarily(s, op, operands);
    } catch (const NotOffered&) {
      continue;
    }
  }
}

/// The requests that are worth a start of their own. The rest of the field and scalar arithmetic needs no
/// set-up that these would not.
std::vector<Op> first_requests(const Plan& plan) {
  const std::vector<Op> heavy = heavy_requests(plan.offer());
  std::vector<Op> ops;
  for (const OpInfo& op : operations()) {
    const bool is_product = op.op == Op::kFmul || op.op == Op::kSmul;
    if (plan.offers(op.op) && (op.family == Family::kPoint || is_product ||
                               std::find(heavy.begin(), heavy.end(), op.op) != heavy.end())) {
      ops.push_back(op.op);
    }
  }
  return ops;
}

/// The first call has operands of full size, since set-up may fill only a part of a table.
Operands full_operands(Script& s) {
  Operands operands(s);
  operands.multiplier = random_below(s.random(), reference::power_of_two(8 * s.group().length() - 3));
  if (s.group().is_named()) {
    operands.set_key(s, any_private_key(s));
  }
  return operands;
}

/// Before `encode` or any other request has had a chance to set things up.
void multiply_at_once(Script& s, const Request& request, const Operands& operands) {
  s.send(request);
  s.send(Op::kMul, {3, request.regs[0]}, {s.bytes(operands.multiplier)});
  s.observe(3);
}

void write_first_call(Script& s, Op op) {
  const Operands operands = full_operands(s);
  const Request request = ordinary_request(s, op, operands);
  put_sources(s, request, operands);
  if (info(op).family == Family::kPoint && info(op).writes() && info(op).source_count() == 0 &&
      s.offers(Op::kMul)) {
    multiply_at_once(s, request, operands);
  }
  send_and_observe(s, request);
}

void plan_new_processes(Plan& plan) {
  for (const Op op : first_requests(plan)) {
    plan.add(fmt::format("{} first", info(op).name), "the first call of a new process", [op](Script& s) {
      s.start_anew();
      write_first_call(s, op);
      // A path may also do half of the set-up, and mark all of it as done.
      std::vector<Op> others = heavy_requests(s.offer());
      s.random().shuffle(others);
      use_each(s, others, Operands(s));
    });
  }
  // One refusal of each request: the earliest way out, which is the likeliest to come before the set-up.
  std::string last_request;
  for (const Refusal& refusal : refusals_of(plan.offer())) {
    const std::string request(words_of(refusal.name)[0]);
    if (std::exchange(last_request, request) != request) {
      plan.add(refusal.name + " first", "the first call of a new process is refused", [=](Script& s) {
        s.start_anew();
        const Operands operands(s);
        refusal.send(s, operands);
        use_each(s, {find_op(request).value()}, operands);
        use_each(s, heavy_requests(s.offer()), operands);
      });
    }
  }
}

/// A use of `op` on the other group, with the same short key and data where it can be: a cache may forget the
/// group.
std::optional<Case> earlier_use(const GroupPtr& other, Offer offer, Op op, Random random) {
  offer.keep_only(Offer::everything_on(*other));
  Script script(other, offer, random);
  try {
    const Operands operands(script);
    use_each(script, heavy_requests(offer), operands);
    use_each(script, {op}, operands);
  } catch (const NotOffered&) {
    return std::nullopt;
  }
  return script.finish();
}

void plan_changes_of_group(Plan& plan) {
  for (const GroupPtr& other : plan.other_groups) {
    for (const Op op : first_requests(plan)) {
      for (const bool with_same_key : {false, true}) {
        if (with_same_key && info(op).family != Family::kProtocol) {
          continue;
        }
        plan.add(
            fmt::format("{} after {}{}", info(op).name, label_of(*other), with_same_key ? ", same key" : ""),
            "the first call after a change of group", [=](Script& s) {
              const Random same = s.random();
              if (std::optional<Case> earlier = earlier_use(other, s.offer(), op, same)) {
                s.come_after(std::move(*earlier));
              }
              with_same_key ? use_ordinarily(s, op, Operands(s)) : write_first_call(s, op);
            });
      }
    }
  }
}

}  // namespace

void plan_first_calls(Plan& plan) {
  if (plan.is_first_round()) {  // a start is slow, and other operands would show nothing new
    plan_new_processes(plan);
    plan_changes_of_group(plan);
    plan_counted_uses(plan);
  }
}

}  // namespace oddcheck
