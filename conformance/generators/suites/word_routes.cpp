// What the parts of word_suites.hpp share.
#include "conformance/generators/suites/word_suites.hpp"

namespace oddcheck {
namespace {

/// One target in 8 has usable points where the value is a fourth power, and one in 4 for most others.
constexpr int kTargetsOfCheapPlacement = 48;
constexpr int kTargetsOfCostlyPlacement = 10;
constexpr int kHighestQuickDegree = 3;

constexpr Reg kNewest = 2;
constexpr Reg kGathered = 3;

/// An addition reads coordinates that `encode` does not. A word that is p or more does its harm in what comes
/// next, and a negation and a doubling start with other sums than an addition does.
void add_up(Script& s, const std::vector<Request>& terms, Reg start) {
  Reg total = start;
  for (const Request& term : terms) {
    if (!s.offer().has(term)) {
      continue;
    }
    s.send(term);
    if (const Op next = s.random().pick({Op::kNeg, Op::kDouble, Op::kAdd});
        next != Op::kAdd && s.offers(next)) {
      s.send(next, {kNewest, kNewest});
    }
    const Op combine =
        s.offers(Op::kSub) && (!s.offers(Op::kAdd) || s.random().one_in(3)) ? Op::kSub : Op::kAdd;
    if (s.offers(combine)) {
      s.send(combine, {kGathered, std::exchange(total, kGathered), kNewest});
    } else {
      s.observe(kNewest);
    }
  }
  s.observe(total);
}

}  // namespace

void plan_placed(Plan& plan, std::string_view route, const WordPlacement& placement,
                 const std::vector<const words::Entry<words::Words>*>& entries, std::string_view reason,
                 const PairUse& use) {
  const auto shared = std::make_shared<const std::pair<WordPlacement, PairUse>>(placement, use);
  const int tries =
      placement.degree <= kHighestQuickDegree ? kTargetsOfCheapPlacement : kTargetsOfCostlyPlacement;
  for (const words::Entry<words::Words>* entry : entries) {
    plan.add(fmt::format("{}: {}: {}", route, placement.name, entry->name), reason, [=](Script& s) {
      std::optional<words::Words> last;
      for (int left = tries; left > 0; --left) {
        const words::Words target = entry->draw(s.random());
        if (std::exchange(last, target) == target && left + 4 < tries) {
          return;  // the entry is one value, and other draws of Q have not helped
        }
        if (const std::optional<PointPair> pair =
                shared->first.solve(s.group(), residue_of(s.group(), target), s.random())) {
          return shared->second(s, *pair);
        }
      }
    });
  }
}

std::vector<WordPlacement> all_placements(Plan& plan) {
  const Point Q = random_point(plan.group(), plan.random());
  std::vector<WordPlacement> all;
  for (const Lever& lever : levers_of_encoding(plan.group(), Q)) {
    all.push_back(placement_of(lever, Q));
  }
  for (WordPlacement& placement : weierstrass_placements()) {
    all.push_back(std::move(placement));
  }
  return all;
}

void compute_on_pair(Script& s) {
  const Op op = s.offers(Op::kAdd) ? Op::kAdd : Op::kSub;
  add_up(s,
         {{op, {kNewest, 0, 1}},
          {op, {kNewest, 1, 0}},
          {Op::kDouble, {kNewest, 0}},
          {Op::kAdd, {kNewest, 0, 0}},
          {.op = Op::kXdouble, .regs = {kNewest, 0}, .number = 2}},
         1);
}

void compute_on_point(Script& s) { add_up(s, {{Op::kDouble, {kNewest, 0}}, {Op::kAdd, {kNewest, 0, 0}}}, 0); }

}  // namespace oddcheck
