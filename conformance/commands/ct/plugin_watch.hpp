// Watches each request of a plugin that has a secret, on one group, and judges what was seen.
#pragma once

#include "conformance/commands/ct/source_places.hpp"
#include "conformance/commands/ct/watcher_runs.hpp"
#include "conformance/commands/ct/watching.hpp"

namespace oddcheck {

/// Beside the reasons of watcher/wire.hpp: the user has named the place with --public.
inline constexpr std::string_view kMarkedPlace = "marked-place";

/// A place that depends on a secret and is no finding, or a mark in the source that took effect.
struct Excuse {
  std::string why;
  std::string mark;  ///< with kMarkedPlace, the value of --public
  SourcePlace place;
  std::string op;

  auto operator<=>(const Excuse&) const = default;
};

struct PluginWatch {
  Watch traced, tracked;
  std::set<Excuse> excuses;
  bool broke_down = false;  ///< whether the plugin crashed or hung
};

/// It runs under Valgrind only if `tracks`. Throws InputError and Interrupted.
PluginWatch watch_plugin(const WatchedPlugin& plugin, const GroupPtr& group,
                         std::span<const PublicMark> marks, bool tracks, std::uint64_t seed);

}  // namespace oddcheck
