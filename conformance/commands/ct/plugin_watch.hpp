// Watches each request of a plugin that has a secret, on one group.
#pragma once

#include "conformance/commands/ct/plugin_judge.hpp"

namespace oddcheck {

struct PluginWatch {
  Watch traced, tracked;
  std::set<Excuse> excuses;
  std::set<std::string> notes;
  bool broke_down = false;  ///< whether the plugin crashed or hung
};

/// It runs under Valgrind only if `tracks`. Throws InputError and Interrupted, but only before it has
/// seen anything.
PluginWatch watch_plugin(const WatchedPlugin& plugin, const GroupPtr& group,
                         std::span<const PublicMark> marks, bool tracks);

}  // namespace oddcheck
