// Sends the edge multipliers to each multiplication, by whichever request reaches it.
#include "conformance/generators/suites/suite.hpp"
#include "conformance/generators/values/multiplying.hpp"

namespace oddcheck {
namespace {

/// How many multipliers of each list a request gets in one round.
struct Shares {
  std::size_t telling, others, of_variable_time;
};

constexpr std::size_t kWholeList = SIZE_MAX;

Shares shares_of(const Plan& plan, Op op, bool is_first_of_its_code) {
  constexpr Shares kOfSharedCode{40, 10, 10};
  constexpr Shares kInLaterRounds{40, 400, 100};
  constexpr Shares kOfTheOnlyRequest{kWholeList, 2500, kWholeList};
  constexpr Shares kOfLadder{200, 40, 10};  // which has no digits and no halves
  constexpr Shares kOfConstantTime{kWholeList, 40, 120};
  constexpr Shares kOfVariableTime{kWholeList, 40, kWholeList};
  constexpr Shares kOfSums{250, 20, 150};  // which cost the reference three times as much
  // In an extension field, a double product takes an interpreter some 50 ms.
  constexpr Shares kOfSlowDoubleProducts{300, 20, 150};
  if (!is_first_of_its_code) {
    return kOfSharedCode;
  }
  if (!plan.is_first_round()) {
    return kInLaterRounds;
  }
  if (plan.offers_only(op)) {
    return kOfTheOnlyRequest;
  }
  switch (op) {
    case Op::kLadder: return kOfLadder;
    case Op::kMuladd:
    case Op::kIsmuladd: return plan.group().field().is_prime() ? kOfVariableTime : kOfSlowDoubleProducts;
    case Op::kMsm: return kOfSums;
    default: return kOfConstantTime;
  }
}

void plan_list(Plan& plan, Op op, const std::vector<Multiplier>& list, std::size_t count) {
  const std::string_view name = info(op).name;
  for (const Multiplier& k : plan.share(usable_by(op, plan.group(), list), count, name)) {
    plan.add(fmt::format("{} by {}", name, k.name), k.reason,
             [op, value = k.value](Script& s) { multiply_by(s, op, usual_base(s), value); });
  }
}

/// The product K1 A is where a lattice reduction comes in, so K2 is short, which saves the reference its
/// time.
void plan_lattices(Plan& plan, Op op, const std::vector<Multiplier>& list, std::size_t count) {
  for (const Multiplier& k : plan.share(list, count, "lattices")) {
    plan.add(fmt::format("{} by {}", info(op).name, k.name), k.reason, [op, value = k.value](Script& s) {
      if (op == Op::kIsmuladd || op == Op::kMuladd) {
        const Element base = usual_base(s);
        send_double_product(s, op, base, value, s.random().below(1000));
      } else {
        multiply_by(s, op, usual_base(s), value);
      }
    });
  }
}

}  // namespace

void plan_scalar_edges(Plan& plan) {
  const Multipliers all = edge_multipliers(plan.group(), plan.random());
  // Requests in one row usually share their code. The first on offer gets the whole list, the rest a share.
  const std::vector<std::vector<Op>> rows{{Op::kMulgen, Op::kPubkey, Op::kSign},
                                          {Op::kMul, Op::kEcdh},
                                          {Op::kMuladd},
                                          {Op::kIsmuladd},
                                          {Op::kMsm},
                                          {Op::kLadder}};
  const bool can_see_points = plan.offers(Op::kEncode) || plan.offers(Op::kStore) ||
                              plan.offers(Op::kEqual) || plan.offers(Op::kIsneutral);
  for (const std::vector<Op>& row : rows) {
    bool first = true;
    for (const Op op : row) {
      if (!plan.offers(op) || (info(op).writes() && !can_see_points)) {
        continue;
      }
      const Shares shares = shares_of(plan, op, std::exchange(first, false));
      plan_list(plan, op, all.telling, shares.telling);
      plan_inner_multipliers(plan, op);
      plan_list(plan, op, all.others, shares.others);
      plan_list(plan, op, all.with_gaps, shares.of_variable_time);
      // Only `ismuladd` is made for a lattice reduction, and any other request gets a sample in case it has
      // one.
      constexpr std::size_t kSampleOfLattices = 40;
      const bool is_made_for_it = op == Op::kIsmuladd && plan.is_first_round();
      constexpr std::size_t kLatticesWhereSlow = 500;
      const std::size_t most =
          plan.group().field().is_prime() || plan.offers_only(op) ? kWholeList : kLatticesWhereSlow;
      plan_lattices(plan, op, all.skewed,
                    is_made_for_it ? most : std::min(kSampleOfLattices, shares.of_variable_time));
    }
  }
}

}  // namespace oddcheck
