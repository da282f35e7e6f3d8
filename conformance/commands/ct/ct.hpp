// The checks of constant time, and what each of them covered.
#pragma once

#include "conformance/backends/external/child.hpp"
#include "conformance/commands/bench/attendance.hpp"
#include "conformance/commands/bench/workload.hpp"
#include "conformance/core/base/files.hpp"

namespace oddcheck {

inline constexpr std::array<std::string_view, 4> kCtMethods{"valgrind", "trace", "residue", "timing"};

struct CtSettings {
  std::vector<GroupPtr> groups;
  std::vector<std::string> methods;
  fs::path probe;
  fs::path watcher;
  std::vector<std::string> public_places;
  Seconds timeout;  ///< for one reply of a plugin
  Seconds time;     ///< for all the timing tests together
  unsigned jobs;
  /// The words that start a command which repeats one check.
  std::vector<std::string> command;
};

/// A leak is a finding. A control that goes unnoticed is a problem. Returns what ran, and why the rest did
/// not.
Attendance check_constant_time(std::span<const TimedBackend> backends, const CtSettings& settings,
                               Results& results);

}  // namespace oddcheck
