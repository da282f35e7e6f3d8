// Starts the ct runner, oddcheck-probe, which watches oddcurve's compiled code while it works on secrets.
#pragma once

#include <string>
#include <vector>

#include "conformance/runner/results/finding.hpp"

namespace oddcheck {

/// What a method saw of one operation.
struct Observation {
  std::string group;
  std::string operation;
  std::string leak;            ///< empty if there is none
  std::vector<Leak> places{};  ///< in a plugin's source
  std::string hint{};

  /// A control leaks on purpose, to show that the method can see it.
  [[nodiscard]] bool is_control() const { return operation.starts_with("control-"); }
};

struct Watch {
  std::vector<Observation> observations;
  /// Why the runner did not get to its end. Empty if it did.
  std::string problem;
  /// If there was nothing to watch, the reason, such as "does not offer do255s".
  std::string why_idle{};
};

/// After an interrupt, returns what has been seen so far.
Watch watch(const fs::path& probe, const std::string& method, const std::string& backend,
            const std::string& group, std::uint64_t seed);

}  // namespace oddcheck
