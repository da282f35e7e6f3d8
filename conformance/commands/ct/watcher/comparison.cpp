#include "conformance/commands/ct/watcher/excuses.hpp"
#include "conformance/commands/ct/watcher/methods.hpp"
#include "conformance/commands/ct/watcher/repeats.hpp"

namespace oddcheck::watcher {
namespace {

std::string_view what_leaks(const Step& step, const Difference& difference) {
  if (difference.kind == Difference::Kind::kAccess) {
    return kAddress;
  }
  return step.kind == Step::Kind::kDivide ? kDivision : kBranch;
}

void report_layout(const Path& path, const Sites& sites) {
  for (const Stack& callers : sites.callers()) {
    report({"CALLERS", text_of(callers)});
  }
  for (const Sites::Site& site : sites.all()) {
    const Step::Kind kind = path.steps()[site.first_step].kind;
    if (kind == Step::Kind::kDivide) {
      report({"DIVISION", text_of(sites.stack_of(site.first_step))});
    } else if (kind == Step::Kind::kMark) {
      report({"PUBLIC", kMarkedData, text_of(sites.stack_of(site.first_step))});
    }
  }
}

/// Two walks run the same instructions on the same public values, so each difference comes from the secrets.
void report_leaks(const Comparison& comparison, const std::set<std::size_t>& excused) {
  const Sites& sites = comparison.sites;
  std::set<std::size_t> reported;
  for (const Walk& walk : comparison.walks) {
    for (const Difference& difference : walk.differences) {
      if (difference.kind != Difference::Kind::kMarked && !excused.contains(sites.of(difference.step)) &&
          reported.insert(sites.context_of(difference.step)).second) {
        report({"LEAK", what_leaks(comparison.path.steps()[difference.step], difference),
                text_of(sites.stack_of(difference.step))});
      }
    }
  }
}

void compare_set(const SampleSet& set, std::span<const SampleSet> witnesses,
                 const KeyComparisons& key_comparisons, KnownVerdicts& known) {
  const std::vector<Module> modules = loaded_modules();
  const Path path(*set.samples.front());
  const Sites sites(path.steps(), modules);
  report_modules(modules);
  report_layout(path, sites);

  Comparison comparison{set, path, sites, {Walk{{}, path.steps().size()}}};
  for (const Sample* sample : std::span(set.samples).subspan(1)) {
    comparison.walks.push_back(path.lead(*sample));
  }
  std::set<std::size_t> excused;
  const auto excuse = [&](std::string_view why, const std::set<std::size_t>& more) {
    for (const std::size_t site : more) {
      if (excused.insert(site).second) {
        report({"PUBLIC", why, text_of(sites.stack_of(sites.all()[site].first_step))});
      }
    }
  };
  excuse(kRepeat, sites_of_repeats(comparison, key_comparisons));
  excuse(kCounter, sites_of_counters(comparison));
  excuse(kOutcome, sites_of_outcome(comparison, witnesses, known));
  excuse(kOutput, sites_of_outputs(comparison, excused));
  report_leaks(comparison, excused);
  if (std::any_of(comparison.walks.begin(), comparison.walks.end(),
                  [&](const Walk& walk) { return walk.steps_taken < path.steps().size(); })) {
    report({"CUT"});
  }
}

Trial each_of(Trial trial, Sample (*change)(Sample)) {
  std::transform(trial.begin(), trial.end(), trial.begin(), change);
  return trial;
}

/// Returns how many samples were watched.
std::size_t compare_trial(const Trial& trial, KnownVerdicts& known) {
  const Trial with_new_keys = each_of(trial, after_another_key);
  const SortedTrial sorted = sort_by_outcome(with_new_keys);
  if (sorted.watched.empty()) {
    return 0;
  }
  const std::optional<KeyComparisons> key_comparisons =
      find_key_comparisons(*sorted.watched.front().samples.front());
  std::size_t count = 0;
  for (const SampleSet& set : sorted.watched) {
    compare_set(set, sorted.witnesses, key_comparisons.value_or(KeyComparisons{}), known);
    count += set.samples.size();
  }
  if (key_comparisons) {
    const Trial with_repeated_keys = each_of(trial, after_same_key);
    const SortedTrial repeated = sort_by_outcome(with_repeated_keys);
    for (const SampleSet& set : repeated.watched) {
      compare_set(set, repeated.witnesses, *key_comparisons, known);
    }
  }
  return count;
}

}  // namespace

void compare_paths(const Subject& subject) {
  const int ending = in_child([&] {
    KnownVerdicts known;
    std::size_t count = 0;
    for (const Trial& trial : subject.trials) {
      count += compare_trial(trial, known);
    }
    report({"END", std::to_string(count)});
  });
  if (ending != 0) {
    report({"BREAKDOWN", describe_ending(ending)});
  }
}

}  // namespace oddcheck::watcher
