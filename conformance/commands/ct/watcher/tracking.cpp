#include <valgrind/memcheck.h>

#include "conformance/commands/ct/watcher/methods.hpp"
#include "conformance/commands/ct/watcher/outcomes.hpp"

namespace oddcheck::watcher {
namespace {

/// Returns how many samples the set has.
std::size_t track(const SampleSet& set) {
  for (const Sample* sample : set.samples) {
    limit_time(1);
    // The calls that fill the registers carry the secrets there. They are subjects of their own.
    prepare(*sample, true);
    VALGRIND_ENABLE_ERROR_REPORTING;
    make_call();
    VALGRIND_DISABLE_ERROR_REPORTING;
  }
  return set.samples.size();
}

}  // namespace

void track_secrets(const Subject& subject) {
  // Valgrind keeps its translations of what runs here for all later subjects.
  std::vector<SortedTrial> trials;
  for (const Trial& trial : subject.trials) {
    trials.push_back(sort_by_outcome(trial));
  }
  report_modules(loaded_modules());
  // It reports an error once in a process, so each subject needs its own.
  const int ending = in_child([&] {
    std::size_t count = 0;
    for (const SortedTrial& trial : trials) {
      for (const SampleSet& set : trial.watched) {
        count += track(set);
      }
    }
    report({"END", std::to_string(count)});
  });
  if (ending != 0) {
    report({"BREAKDOWN", describe_ending(ending)});
  }
}

}  // namespace oddcheck::watcher
