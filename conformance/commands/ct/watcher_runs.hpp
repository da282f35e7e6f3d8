// Runs oddcheck-watcher on a plugin, by itself and under Valgrind.
#pragma once

#include "conformance/backends/external/child.hpp"
#include "conformance/commands/ct/sightings.hpp"
#include "conformance/commands/ct/watcher_plan.hpp"

namespace oddcheck {

struct WatchedPlugin {
  fs::path watcher;
  std::string path;
  Seconds timeout;  ///< for one reply, when nothing watches
};

struct WatcherRun {
  Sightings seen;
  std::string problem;  ///< why the watcher did not come to its end; empty if it did
};

// These throw nothing. After an interrupt or any other trouble, they return what has been seen so far.

WatcherRun trace_plugin(const WatchedPlugin& plugin, std::span<const WatchedSubject> subjects);

// `traced` says which files the plugin loads, and where it divides.
WatcherRun track_plugin(const WatchedPlugin& plugin, std::span<const WatchedSubject> subjects,
                        const Sightings& traced);
/// The subjects' plans end with their decisions.
WatcherRun prove_decisions(const WatchedPlugin& plugin, std::span<const WatchedSubject> subjects,
                           const Sightings& traced);

}  // namespace oddcheck
