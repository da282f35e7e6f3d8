// Runs fuzzer processes side by side, for `oddcheck fuzz`.
#pragma once

#include <map>

#include "conformance/backends/external/child.hpp"
#include "conformance/backends/marks/marks.hpp"
#include "conformance/commands/fuzz/rota.hpp"
#include "conformance/core/base/error.hpp"
#include "conformance/core/base/files.hpp"
#include "conformance/runner/schedule/progress.hpp"
#include "fuzz/targets.hpp"

namespace oddcheck {

struct FuzzSettings {
  fs::path fuzzer;
  /// What chooses the backends and groups, as the fuzzer takes it.
  std::vector<std::string> arguments;
  std::vector<const FuzzTarget*> targets;
  /// Has a folder of inputs for each target. It is only read, except by `merge_inputs`.
  fs::path corpus;
  /// Gets new inputs in corpus/TARGET, and inputs that failed in inputs/.
  fs::path out;
  unsigned jobs;
  std::uint64_t seed;
  bool fail_fast;
};

struct FuzzHarvest {
  struct Crash {
    std::string target;
    fs::path input;
    std::string last_words;
    std::string content;  ///< for when the file could not be written
  };
  /// Whether the carry was seen absent, and present.
  using CarryOutcomes = std::map<std::string, std::array<bool, 2>>;

  std::map<std::string, std::uint64_t> inputs_run;  ///< by target
  std::map<std::string, double> seconds_run;
  CarryOutcomes carries;  ///< of oddcurve
  Marks marks;            ///< of instrumented backends
  std::vector<Crash> crashes;
  std::vector<std::string> problems;
  /// A file or a folder that could not be written.
  std::optional<InputError> cut_short_by;
};

/// Runs the shifts of the rota on `jobs` cores until it has no more, and adds what they bring to the harvest.
void run_fuzzers(const FuzzSettings& settings, Rota& rota, Progress& progress, FuzzHarvest& harvest);

/// Copies to the corpus those new inputs that reach something which it does not. Returns their number.
std::size_t merge_inputs(const FuzzSettings& settings, const FuzzTarget& target);

}  // namespace oddcheck
