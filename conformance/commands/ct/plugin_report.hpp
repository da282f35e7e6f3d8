// Puts the places that were seen in plugins into the results.
#pragma once

#include "conformance/commands/ct/plugin_watch.hpp"
#include "conformance/runner/results/results.hpp"

namespace oddcheck {

/// Adds leaks to the first finding that has the cause of the last, which is the one that reports show. A
/// place that two methods saw is listed once.
void add_leaks(const Observation& seen, std::vector<Finding>& findings);

/// By backend and group.
using ExcusesByGroup = std::map<std::pair<std::size_t, std::string>, std::set<Excuse>>;

/// Lists all that was excused, and notes each mark that excused nothing.
void report_excuses(const ExcusesByGroup& excuses, std::span<const PublicMark> marks, Results& results);

}  // namespace oddcheck
