#include "conformance/runner/suspects/investigator.hpp"

#include "conformance/core/base/interrupt.hpp"
#include "conformance/runner/suspects/experiments.hpp"

namespace oddcheck {
namespace {

/// Counted in requests, so that a long case gets fewer variants.
constexpr std::size_t kRequestsOfVariants = 1500;

/// A crash costs a restart and a hang a whole timeout, so an experiment ends after a few of the one, or one
/// of the other.
class Patience {
 public:
  void spend_on(const Outcome& outcome) {
    left_ -= outcome.ended_with(Status::kHang) ? kCrashes : outcome.got.is_breakdown() ? 1 : 0;
  }
  [[nodiscard]] bool is_left() const { return left_ > 0; }

 private:
  static constexpr int kCrashes = 16;
  int left_ = kCrashes;
};

bool shows(const Outcome& outcome, FaultKind kind) {
  return !outcome.passed() && kind_of(outcome.got) == kind;
}

}  // namespace

Investigator::Observation Investigator::observe(Backend& backend, const Case& c) {
  Outcome outcome = play(backend, c);
  return {std::move(outcome), map_.outcomes_in(backend.take_marks())};
}

const Trials& Investigator::sample_for(const Failure& failure) {
  const auto [entry, is_new] = samples_.try_emplace(label_of(*failure.failed.group));
  if (is_new) {
    const std::unique_ptr<Backend> backend = subject_.make();
    Patience patience;
    for (const Case& c : sample_of_suites(failure.failed.group, failure.offer)) {
      if (!patience.is_left()) {
        break;
      }
      const Observation seen = observe(*backend, c);
      patience.spend_on(seen.outcome);
      if (seen.outcome.ran()) {
        (seen.outcome.passed() ? entry->second.passed : entry->second.failed).add_case(seen.outcomes);
      }
    }
  }
  return entry->second;
}

void Investigator::try_variants(Backend& backend, const Failure& failure, Trials& trials) {
  Random random(0);
  Patience patience;
  patience.spend_on(failure.outcome);
  // Each variant that fails is varied in turn. What the last ones still share with the first is what matters.
  Case current = failure.failed;
  for (std::size_t spent = 0; spent < kRequestsOfVariants && patience.is_left();
       spent += current.requests.size()) {
    std::optional<Case> variant = variant_of(current, random);
    if (!variant) {
      continue;
    }
    const Observation seen = observe(backend, *variant);
    patience.spend_on(seen.outcome);
    if (seen.outcome.passed()) {
      trials.passed.add_case(seen.outcomes);
    } else if (seen.outcome.ran() && shows(seen.outcome, failure.kind())) {
      trials.failed.add_case(seen.outcomes);
      current = std::move(*variant);
    }
  }
}

Suspicion Investigator::investigate(const Failure& shrunk, const Failure& original) {
  const std::unique_ptr<Backend> backend = subject_.make();
  Observation seen = observe(*backend, shrunk.failed);
  if (!shows(seen.outcome, shrunk.kind())) {
    return {};
  }
  // A first call also runs code that sets things up. If the case fails again, that code is not at fault.
  if (!seen.outcome.got.is_breakdown()) {
    if (Observation again = observe(*backend, shrunk.failed); shows(again.outcome, shrunk.kind())) {
      seen = std::move(again);
    }
  }
  Evidence evidence{seen.outcomes, {}, sample_for(shrunk)};
  evidence.variants.failed.add_case(seen.outcomes);
  if (original.failed.requests != shrunk.failed.requests && shrunk.kind() != FaultKind::kHang) {
    const Observation before = observe(*backend, original.failed);
    if (shows(before.outcome, shrunk.kind())) {
      evidence.variants.failed.add_case(before.outcomes);
    }
  }
  try_variants(*backend, shrunk, evidence.variants);
  return rank(map_, evidence);
}

}  // namespace oddcheck
