// Ranks the outcomes of a failing case by how well each tells failing cases from passing ones.
#pragma once

#include "conformance/runner/results/finding.hpp"
#include "conformance/runner/suspects/source_map.hpp"

namespace oddcheck {

/// How many of a set of cases have had each outcome.
class OutcomeCounts {
 public:
  void add_case(const std::vector<SpotOutcome>& outcomes);

  [[nodiscard]] double cases() const { return cases_; }
  [[nodiscard]] double with(SpotOutcome outcome) const {
    return outcome < counts_.size() ? counts_[outcome] : 0;
  }

 private:
  std::uint32_t cases_ = 0;
  std::vector<std::uint32_t> counts_;
};

/// The cases of one kind of experiment, by how they ended.
struct Trials {
  OutcomeCounts passed, failed;
};

struct Evidence {
  std::vector<SpotOutcome> of_failure;
  /// The failing case and its variants. Those that fail are taken to have its cause.
  Trials variants;
  /// Cases of the suites. Those that fail may have any cause.
  const Trials& sample;
};

Suspicion rank(const SourceMap& map, const Evidence& evidence);

}  // namespace oddcheck
