#include "conformance/commands/ct/watcher/excuses.hpp"

namespace oddcheck::watcher {
namespace {

using Steps = std::set<std::uint32_t>;

/// A public key goes into the nonce, so replacing it changes secrets too, and a difference may come or go by
/// chance. It has to come in so many samples.
constexpr std::size_t kConfirmations = 4;

Steps steps_that_differ(const Walk& walk) {
  Steps steps;
  for (const Difference& difference : walk.differences) {
    if (difference.kind != Difference::Kind::kMarked) {
      steps.insert(difference.step);
    }
  }
  return steps;
}

class OutputStudy {
 public:
  OutputStudy(const Comparison& comparison, const std::set<std::size_t>& settled)
      : comparison_(comparison), samples_(comparison.set.samples), decided_(settled) {}

  std::set<std::size_t> run() {
    if (first().outputs.empty() || samples_.size() < kConfirmations ||
        samples_[kConfirmations - 1]->role != Role::kGeneric) {
      return {};
    }
    for (std::size_t output = 0; output < first().outputs.size(); ++output) {
      find_comparisons_in_system(output);
    }
    for (std::size_t n = 1; n < samples_.size(); ++n) {
      for (const std::uint32_t step : unexplained(*samples_[n], comparison_.walks[n])) {
        decided_.insert(comparison_.sites.of(step));
      }
    }
    std::set<std::size_t> excused;
    for (const std::uint32_t step : proven_) {
      if (const std::size_t site = comparison_.sites.of(step); !decided_.contains(site)) {
        excused.insert(site);
      }
    }
    return excused;
  }

 private:
  [[nodiscard]] const Sample& first() const { return *samples_.front(); }

  /// Those of the steps that differ in each of the first samples once its output is replaced by `value`.
  [[nodiscard]] Steps confirmed(Steps steps, std::size_t output, const Bytes& value) const {
    for (std::size_t n = 0; n < kConfirmations && !steps.empty(); ++n) {
      const Sample& sample = *samples_[n];
      const Steps differing =
          steps_that_differ(comparison_.path.lead(sample, {sample.outputs[output], value}));
      std::erase_if(steps, [&](std::uint32_t step) { return !differing.contains(step); });
    }
    return steps;
  }

  /// memcmp looks the same for nearly any two unequal values. So it is shown to read the output by making
  /// that equal to what it may be compared with: a public argument, or zeros.
  void find_comparisons_in_system(std::size_t output) {
    Steps in_system;
    for (std::uint32_t step = 0; step < comparison_.path.steps().size(); ++step) {
      if (comparison_.sites.all()[comparison_.sites.of(step)].is_in_system) {
        in_system.insert(step);
      }
    }
    const std::size_t length = first().outputs[output].size();
    proven_.merge(confirmed(in_system, output, Bytes(length)));
    for (const Value& value : first().calls.back().values) {
      if (!value.is_secret && value.bytes.size() == length) {
        proven_.merge(confirmed(in_system, output, value.bytes));
      }
    }
  }

  Steps unexplained(const Sample& sample, const Walk& walk) {
    Steps steps = steps_that_differ(walk);
    // An edge's output may equal a constant of the library, which a replacement would spoil.
    std::erase_if(steps, [&](std::uint32_t step) {
      return decided_.contains(comparison_.sites.of(step)) ||
             (sample.role != Role::kGeneric && proven_.contains(step));
    });
    for (std::size_t output = 0; output < sample.outputs.size() && !steps.empty(); ++output) {
      const Walk replaced = comparison_.path.lead(sample, {sample.outputs[output], first().outputs[output]});
      const Steps remaining = steps_that_differ(replaced);
      const auto has_gone = [&](std::uint32_t step) {
        return step < replaced.steps_taken && !remaining.contains(step);
      };
      Steps unproven = steps;
      std::erase_if(unproven, [&](std::uint32_t step) { return !has_gone(step) || proven_.contains(step); });
      proven_.merge(confirmed(unproven, output, sample.outputs[output]));
      std::erase_if(steps, [&](std::uint32_t step) { return has_gone(step) && proven_.contains(step); });
    }
    return steps;
  }

  const Comparison& comparison_;
  const std::vector<const Sample*>& samples_;
  std::set<std::size_t> decided_;  ///< the sites that have another excuse, or are known to have none
  Steps proven_;                   ///< the steps that follow an output
};

}  // namespace

std::set<std::size_t> sites_of_outputs(const Comparison& comparison, const std::set<std::size_t>& settled) {
  return OutputStudy(comparison, settled).run();
}

}  // namespace oddcheck::watcher
