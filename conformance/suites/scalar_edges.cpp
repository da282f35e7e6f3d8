// Sends the edge multipliers to each multiplication, by whichever request reaches it.
#include "conformance/suites/multipliers.hpp"
#include "conformance/suites/suite.hpp"
#include "reference/protocols.hpp"

namespace oddcheck {
namespace {

void multiply_by(Script& s, Op op, const Integer& k) {
  switch (op) {
    case Op::kMulgen: s.send(op, {1}, {s.bytes(k)}); break;
    case Op::kMul:
      s.put(0, s.any_element());
      s.send(op, {1, 0}, {s.bytes(k)});
      break;
    case Op::kMuladd:
      s.put(0, s.any_element());
      s.send(op, {1, 0}, {s.bytes(k), s.bytes(k)});
      break;
    case Op::kPubkey: s.send(op, {}, {s.bytes(k)}); return;
    case Op::kSign: {
      const std::uint8_t hash = s.offer().words(op).at(0);
      s.send({op, {}, {s.bytes(k), {}, s.random().bytes(kDigestLengths.at(hash))}, hash});
      return;
    }
    default: {
      const Bytes point = s.group().encode(random_point(s.group(), s.random()));
      s.send(op, {}, op == Op::kEcdh ? std::vector{s.bytes(k), point} : std::vector{point, s.bytes(k)});
      return;
    }
  }
  s.observe(1);
}

/// Those that a request would act on: a private key is below r.
std::vector<Multiplier> usable_by(Op op, const Group& group, std::vector<Multiplier> list) {
  if (info(op).family == Family::kProtocol) {
    std::erase_if(list, [&](const Multiplier& k) { return k.value >= group.order(); });
  }
  return list;
}

/// Straus's and Shamir's methods meet exceptional sums when P is a small multiple of G.
void plan_related_bases(Plan& plan) {
  for (const Integer& log :
       {Integer(1), Integer(-1), Integer(2), Integer(-3), power_of_two(128), -power_of_two(128)}) {
    for (const std::string_view relation : {"cancel", "match", "first only", "second only", "neither"}) {
      plan.add(fmt::format("muladd on {}G, terms {}",
                           bit_length(log) > 8 ? log > 0 ? "2^128" : "-2^128" : log.str(), relation),
               "the two terms of the sum are related", [=](Script& s) {
                 const Integer& r = s.group().order();
                 const Integer k = random_below(
                     s.random(),
                     s.random().one_in(2) ? r : power_of_two(s.random().pick<std::size_t>({8, 128})));
                 const Integer first = relation == "second only" || relation == "neither" ? 0 : k;
                 const Integer second = relation == "cancel"        ? -k * log
                                        : relation == "match"       ? k * log
                                        : relation == "second only" ? k
                                                                    : 0;
                 s.put(0, s.generator_times(log));
                 s.send(Op::kMuladd, {1, 0}, {s.bytes(first), s.bytes(mod(second, r))});
                 s.observe_in_use(1);
               });
    }
  }
}

}  // namespace

void plan_scalar_edges(Plan& plan) {
  const Multipliers all = edge_multipliers(plan.group(), plan.random());
  // Requests in one row usually share their code. The first on offer gets the whole list, the rest a share.
  const std::vector<std::vector<Op>> rows{
      {Op::kMulgen, Op::kPubkey, Op::kSign}, {Op::kMul, Op::kEcdh}, {Op::kMuladd}, {Op::kLadder}};
  const bool can_see_points = plan.offers(Op::kEncode) || plan.offers(Op::kStore) ||
                              plan.offers(Op::kEqual) || plan.offers(Op::kIsneutral);
  for (const std::vector<Op>& row : rows) {
    bool first = true;
    for (const Op op : row) {
      if (!plan.offers(op) || (info(op).writes() && !can_see_points)) {
        continue;
      }
      const std::string_view name = info(op).name;
      const bool whole = std::exchange(first, false);
      // A ladder has no digits and no halves, so a part of the list is enough for it.
      const std::size_t telling = !whole || !plan.is_first_round() ? 40
                                  : op == Op::kLadder              ? 200
                                                                   : all.telling.size();
      std::vector<Multiplier> chosen = plan.share(usable_by(op, plan.group(), all.telling), telling, name);
      for (Multiplier& k : plan.share(usable_by(op, plan.group(), all.others),
                                      whole ? plan.is_first_round() ? 40 : 400 : 10, name)) {
        chosen.push_back(std::move(k));
      }
      for (const Multiplier& k : chosen) {
        plan.add(fmt::format("{} by {}", name, k.name), k.reason,
                 [op, value = k.value](Script& s) { multiply_by(s, op, value); });
      }
    }
  }
  if (plan.offers(Op::kMuladd)) {
    plan_related_bases(plan);
  }
}

}  // namespace oddcheck
