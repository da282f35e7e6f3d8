#include <map>

#include "conformance/commands/ct/watcher/layout.hpp"
#include "conformance/commands/ct/watcher/methods.hpp"
#include "conformance/commands/ct/watcher/outcomes.hpp"
#include "conformance/commands/ct/watcher/previous_keys.hpp"

namespace oddcheck::watcher {
namespace {

/// Before a difference is put down to the secrets, the recorded sample itself is led along its path this
/// often. What differs even then comes from elsewhere, such as a device that gives random numbers.
constexpr std::size_t kRepeatsOfOneSample = 8;

bool divides(const Step& step) {
  return step.kind == Step::Kind::kDivide || step.kind == Step::Kind::kDivideFloats;
}

std::string_view what_leaks(const Step& step, const Difference& difference) {
  if (difference.kind == Difference::Kind::kOperands && divides(step)) {
    return kDivision;
  }
  const bool is_branch =
      difference.kind == Difference::Kind::kJump ||
      (difference.kind == Difference::Kind::kOperands && step.kind == Step::Kind::kConditional);
  return is_branch ? kBranch : kAddress;
}

/// The samples of one outcome, led along the path of the first.
class Comparison {
 public:
  explicit Comparison(const Sample& first) : first_(first), path_(first), contexts_(path_.steps()) {}

  void report_all(std::span<const Sample* const> others) const {
    report_layout(path_.steps(), contexts_, modules_);
    Differences differing;
    bool is_cut = false;
    for (const Sample* sample : others) {
      const Walk walk = path_.lead(*sample);
      add_differences(walk, differing);
      is_cut = is_cut || walk.steps_taken < path_.steps().size();
    }
    Differences unsteady;
    for (std::size_t n = 0; n < kRepeatsOfOneSample && !differing.empty(); ++n) {
      add_differences(path_.lead(first_), unsteady);
    }
    for (const auto& [context, difference] : differing) {
      const std::string stack = text_of(contexts_.stack_of(difference.step));
      if (unsteady.contains(context)) {
        report({"UNSTEADY", stack});
      } else {
        report({"LEAK", what_leaks(path_.steps()[difference.step], difference), stack});
      }
    }
    if (is_cut) {
      report({"CUT"});
    }
  }

 private:
  /// For each context, the first that was seen.
  using Differences = std::map<std::size_t, Difference>;

  /// In the C library the flags and masks say nothing of the secrets. Its locks compare the number of the
  /// thread, and its functions on strings look at whatever lies past their end. So only its course and
  /// addresses count.
  [[nodiscard]] bool counts(const Difference& difference) const {
    const Step& step = path_.steps()[difference.step];
    return difference.kind != Difference::Kind::kOperands || divides(step) ||
           !is_in_system(modules_, step.position);
  }

  void add_differences(const Walk& walk, Differences& found) const {
    for (const Difference& difference : walk.differences) {
      if (counts(difference)) {
        found.try_emplace(contexts_.of(difference.step), difference);
      }
    }
  }

  const Sample& first_;
  std::vector<Module> modules_ = loaded_modules();
  Path path_;
  Contexts contexts_;
};

/// Returns how many samples were watched.
std::size_t compare_trial(Trial trial, Sample (*after_previous_key)(Sample)) {
  std::transform(trial.begin(), trial.end(), trial.begin(), after_previous_key);
  std::size_t count = 0;
  for (const SampleSet& set : sort_by_outcome(trial)) {
    Comparison(*set.samples.front()).report_all(std::span(set.samples).subspan(1));
    count += set.samples.size();
  }
  return count;
}

}  // namespace

void compare_paths(const Subject& subject) {
  const int ending = in_child([&] {
    std::size_t count = 0;
    for (const Trial& trial : subject.trials) {
      count += compare_trial(trial, after_another_key);
      if (trial.at(0).has_key()) {
        compare_trial(trial, after_same_key);
      }
    }
    report({"END", std::to_string(count)});
  });
  if (ending != 0) {
    report({"BREAKDOWN", describe_ending(ending)});
  }
}

}  // namespace oddcheck::watcher
