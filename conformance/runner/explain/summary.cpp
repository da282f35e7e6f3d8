#include "conformance/runner/explain/summary.hpp"

#include <algorithm>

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

std::vector<Fact> facts_up_to_reply(const Failure& failure, std::string_view culprit) {
  return facts_of(failure.failed.prefix(*failure.outcome.position + 1), culprit);
}

/// Shrinking clears whatever does not matter, and so makes rare values of its own. A fact that held before it
/// is the likelier cause.
std::optional<Fact> likeliest_cause(const std::vector<Fact>& of_shrunk,
                                    const std::vector<Fact>& of_original) {
  const auto kept = std::find_if(of_shrunk.begin(), of_shrunk.end(), [&](const Fact& fact) {
    return fact.rarity > kRarityOfSimplest &&
           std::any_of(of_original.begin(), of_original.end(),
                       [&](const Fact& old) { return old.text == fact.text; });
  });
  if (of_shrunk.empty()) {
    return std::nullopt;
  }
  return kept != of_shrunk.end() && (kept->rarity >= kLeastRarity || of_shrunk[0].rarity < kLeastRarity)
             ? *kept
             : of_shrunk[0];
}

}  // namespace

void explain_in(Finding& finding, const Failure& shrunk, const Failure& original) {
  if (shrunk.is_at_exit() || original.is_at_exit() || *shrunk.outcome.position == 0) {
    return;
  }
  const std::optional<Fact> fact =
      likeliest_cause(facts_up_to_reply(shrunk, finding.op), facts_up_to_reply(original, finding.op));
  // A stored case has no reason of its own, and a suite that steers does not say which value it has hit.
  const bool says_more = fact && (!shrunk.failed.file.empty() || !fact->direct.empty());
  if (says_more || computation_of(shrunk) != computation_of(original)) {
    finding.reason = fact ? fact->text : "nothing in the case is rare";
  }
  finding.explanation.clear();
  if (std::string relation =
          relation_to_expected(shrunk.failed, *shrunk.outcome.position, shrunk.outcome.got);
      !relation.empty()) {
    finding.explanation.push_back(std::move(relation));
  }
  if (fact && fact->rarity >= kLeastRarity && (finding.reason != fact->text || !fact->limbs.empty())) {
    const bool is_said = finding.reason == fact->text;
    finding.explanation.push_back(fmt::format("{}{}{}", is_said ? "that value" : fact->text,
                                              fact->limbs.empty() ? "" : ", ", fact->limbs));
  }
}

}  // namespace oddcheck
