#include "conformance/commands/ct/watcher/excuses.hpp"
#include "conformance/commands/ct/watcher/methods.hpp"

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

void compare_set(const SampleSet& set, std::span<const SampleSet> witnesses, KnownVerdicts& known) {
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
  excuse(kCounter, sites_of_counters(comparison));
  excuse(kOutcome, sites_of_outcome(comparison, witnesses, known));
  excuse(kOutput, sites_of_outputs(comparison, excused));
  report_leaks(comparison, excused);
  if (std::any_of(comparison.walks.begin(), comparison.walks.end(),
                  [&](const Walk& walk) { return walk.steps_taken < path.steps().size(); })) {
    report({"CUT"});
  }
}

}  // namespace

void compare_paths(const Subject& subject) {
  const int ending = in_child([&] {
    KnownVerdicts known;
    std::size_t count = 0;
    for (const Trial& trial : subject.trials) {
      const SortedTrial sorted = sort_by_outcome(trial);
      for (const SampleSet& set : sorted.watched) {
        compare_set(set, sorted.witnesses, known);
        count += set.samples.size();
      }
    }
    report({"END", std::to_string(count)});
  });
  if (ending != 0) {
    report({"BREAKDOWN", describe_ending(ending)});
  }
}

}  // namespace oddcheck::watcher
