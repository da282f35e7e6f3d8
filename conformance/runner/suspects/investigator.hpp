// Finds the suspects of a failure on an instrumented backend.
//
// It runs experiments of its own, on an instance of its own. So the suspects do not depend on what the run
// has done before, and a replay of one file gets as good ones as a whole check.
#pragma once

#include "conformance/runner/suspects/ranking.hpp"

namespace oddcheck {

class Investigator {
 public:
  /// The subject must outlive this.
  explicit Investigator(const Subject& subject) : subject_(subject) {}

  /// `original` is the case that `shrunk` came from. Throws Interrupted.
  Suspicion investigate(const Failure& shrunk, const Failure& original);

  SourceMap& source_map() { return map_; }

 private:
  struct Observation {
    Outcome outcome;
    std::vector<SpotOutcome> outcomes;
  };

  Observation observe(Backend& backend, const Case& c);
  const Trials& sample_for(const Failure& failure);
  void try_variants(Backend& backend, const Failure& failure, Trials& trials);

  const Subject& subject_;
  SourceMap map_;
  /// By the label of the group.
  std::map<std::string, Trials> samples_;
};

}  // namespace oddcheck
