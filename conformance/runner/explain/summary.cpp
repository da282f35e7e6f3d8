#include "conformance/runner/explain/summary.hpp"

#include "conformance/core/base/format.hpp"
#include "conformance/runner/explain/difference.hpp"
#include "conformance/runner/explain/facts.hpp"

namespace oddcheck {
namespace {

/// What the bad reply depends on, with the registers numbered in the order in which they come.
std::vector<Request> computation_of(const Failure& failure) {
  std::vector<Request> requests;
  for (const std::size_t position : dependencies(failure.failed, *failure.outcome.position)) {
    requests.push_back(failure.failed.requests[position]);
  }
  return with_registers_in_order(std::move(requests));
}

}  // namespace

void explain_in(Finding& finding, const Failure& shrunk, const Failure& original) {
  if (shrunk.is_at_exit() || original.is_at_exit() || *shrunk.outcome.position == 0) {
    return;
  }
  const std::size_t position = *shrunk.outcome.position;
  const std::vector<Fact> facts = facts_of(shrunk.failed.prefix(position + 1), finding.op);
  const bool has_rare_fact = !facts.empty() && facts[0].rarity >= kLeastRarity;
  // A stored case has no reason of its own, and a suite that steers does not say which value it has hit.
  const bool keeps_reason = computation_of(shrunk) == computation_of(original) &&
                            !(has_rare_fact && (!shrunk.failed.file.empty() || !facts[0].direct.empty()));
  if (!keeps_reason) {
    finding.reason = facts.empty() ? "nothing in the case is rare" : facts[0].text;
  }
  finding.explanation.clear();
  if (std::string relation = relation_to_expected(shrunk.failed, position, shrunk.outcome.got);
      !relation.empty()) {
    finding.explanation.push_back(std::move(relation));
  }
  if (has_rare_fact && (keeps_reason || !facts[0].limbs.empty())) {
    const Fact& fact = facts[0];
    finding.explanation.push_back(fact.limbs.empty() ? fact.text
                                                     : fmt::format("{}; {}", fact.text, fact.limbs));
  }
}

}  // namespace oddcheck
