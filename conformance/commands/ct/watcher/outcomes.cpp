#include "conformance/commands/ct/watcher/outcomes.hpp"

#include <map>

#include "oddcheck/plugin.h"

namespace oddcheck::watcher {
namespace {

/// More samples of one edge would mostly take the same paths again.
constexpr std::size_t kSamplesOfAnEdge = 2;

Outcome run_sample(const Sample& sample) {
  limit_time(1);
  Outcome outcome{prepare(sample)};
  if (outcome.status == ODDCHECK_OK) {
    make_call();
    outcome = outcome_of_call(sample);
  } else if (outcome.status == ODDCHECK_REJECT) {
    outcome.status = kSetupRejected;
  }
  limit_time(0);
  return outcome;
}

bool is_as_expected(const Sample& sample, const Outcome& outcome) {
  return outcome.status == ODDCHECK_SKIP ||
         (outcome.status == sample.expected_status && outcome.number == sample.expected_number);
}

bool is_same_answer(const Outcome& first, const Outcome& second) {
  return first.status == second.status && first.number == second.number;
}

std::vector<const Sample*>& samples_with(const Outcome& outcome, std::vector<SampleSet>& sets) {
  const auto found = std::find_if(sets.begin(), sets.end(),
                                  [&](const SampleSet& set) { return is_same_answer(set.outcome, outcome); });
  return (found != sets.end() ? *found : sets.emplace_back(SampleSet{outcome, {}})).samples;
}

bool has_generic_sample(const SampleSet& set) { return set.samples.front()->role == Role::kGeneric; }

void watch_some(const SampleSet& set, std::vector<SampleSet>& watched) {
  const Role role = set.samples.front()->role;
  const bool is_answer =
      set.outcome.status == ODDCHECK_OK ||
      (set.outcome.status == ODDCHECK_REJECT && (role == Role::kGeneric || role == Role::kEdge));
  if (is_answer) {
    std::vector<const Sample*>& samples = samples_with(set.outcome, watched);
    const std::size_t most = role == Role::kGeneric ? kGenericSamples : kSamplesOfAnEdge;
    std::copy_n(set.samples.begin(), std::min(most, set.samples.size()), std::back_inserter(samples));
  }
}

}  // namespace

std::vector<SampleSet> sort_by_outcome(const Trial& trial) {
  std::map<std::pair<Role, unsigned>, std::vector<SampleSet>> by_shape;
  bool answers_wrongly = false;
  for (const Sample& sample : trial) {
    const Outcome outcome = run_sample(sample);
    answers_wrongly = answers_wrongly || !is_as_expected(sample, outcome);
    samples_with(outcome, by_shape[{sample.role, sample.shape}]).push_back(&sample);
  }
  std::vector<SampleSet> watched;
  for (const auto& [shape, sets] : by_shape) {
    for (const SampleSet& set : sets) {
      watch_some(set, watched);
    }
  }
  std::erase_if(watched, [](const SampleSet& set) {
    return set.outcome.status != ODDCHECK_OK && !has_generic_sample(set);
  });
  std::stable_partition(watched.begin(), watched.end(),
                        [](const SampleSet& set) { return set.outcome.status == ODDCHECK_OK; });
  if (answers_wrongly) {
    report({"TROUBLE", "the plugin answers wrongly; run check"});
  }
  if (std::none_of(watched.begin(), watched.end(), has_generic_sample)) {
    watched.clear();
  }
  return watched;
}

}  // namespace oddcheck::watcher
