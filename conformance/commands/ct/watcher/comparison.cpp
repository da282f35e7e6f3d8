#include <map>
#include <set>

#include "conformance/commands/ct/probe/stepper.hpp"
#include "conformance/commands/ct/watcher/contexts.hpp"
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

void report_equalities_in(const probe::Block& block) {
  for (std::uint64_t address = block.address; address < block.next;) {
    const probe::Block one = probe::decode_one(address);
    if (one.first.mnemonic == ZYDIS_MNEMONIC_SETZ || one.first.mnemonic == ZYDIS_MNEMONIC_SETNZ) {
      report({"EQUALITY", text_of({address})});
    }
    address = one.next;
  }
}

/// The samples of one outcome, led along the path of the first.
class Comparison {
 public:
  explicit Comparison(const Sample& first) : first_(first), path_(first), contexts_(path_.steps()) {}

  void report_layout() const {
    report_modules(modules_);
    for (const Stack& callers : contexts_.callers()) {
      report({"CALLERS", text_of(callers)});
    }
    std::set<std::uint64_t> positions;
    probe::Stepper decoder(make_call);
    for (std::size_t i = 0, next_context = 0; i < path_.steps().size(); ++i) {
      if (contexts_.of(i) != next_context) {
        continue;
      }
      ++next_context;
      const Step& step = path_.steps()[i];
      if (step.kind == Step::Kind::kMark) {
        report({"MARK", text_of(contexts_.stack_of(i))});
      } else if (step.kind == Step::Kind::kDivide) {
        report({"DIVISION", text_of({step.position})});
      }
      if (!is_in_system(step) && positions.insert(step.position).second) {
        decoder.go_to(step.position);
        report_equalities_in(decoder.block());
      }
    }
  }

  void report_differences(std::span<const Sample* const> others) const {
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

  [[nodiscard]] bool is_in_system(const Step& step) const {
    const Module* module = module_at(modules_, step.position);
    return module != nullptr && module->is_system();
  }

  /// In the C library the flags and masks say nothing of the secrets. Its locks compare the number of the
  /// thread, and its functions on strings look at whatever lies past their end. So only its course and
  /// addresses count.
  [[nodiscard]] bool counts(const Difference& difference) const {
    const Step& step = path_.steps()[difference.step];
    if (difference.kind == Difference::Kind::kOperands && !divides(step)) {
      return !is_in_system(step);
    }
    return difference.kind != Difference::Kind::kMarked;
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
    const Comparison comparison(*set.samples.front());
    comparison.report_layout();
    comparison.report_differences(std::span(set.samples).subspan(1));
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
