#pragma once

#include "conformance/commands/ct/watcher/contexts.hpp"

namespace oddcheck::watcher {

/// Reports what the runs under Valgrind need to know of a path: its files, callers, marks, divisions and lost
/// carries, and the bits that its jumps may follow.
void report_layout(std::span<const Step> steps, const Contexts& contexts, std::span<const Module> modules);

}  // namespace oddcheck::watcher
