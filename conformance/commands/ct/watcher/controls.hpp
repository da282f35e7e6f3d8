// Stand-ins for the plugin that leak on purpose, to show that a method can see a leak and does not excuse it.
#pragma once

#include <string_view>

#include "oddcheck/plugin.h"

namespace oddcheck::watcher {

using Answer = decltype(oddcheck_plugin::answer);

/// Null if there is none. A control takes a secret of eight bytes or more. The rare branch rejects 0.
Answer control_named(std::string_view name);

}  // namespace oddcheck::watcher
