// The two ways to watch a subject. Each reports what it sees, and then the subject's END.
#pragma once

#include "conformance/commands/ct/watcher/plan.hpp"

namespace oddcheck::watcher {

/// Steps through the samples, and compares their paths. It also reports the public sites and the divisions,
/// which tracking cannot do without.
void compare_paths(const Subject& subject);

/// Under Valgrind's memcheck, with the secrets marked as undefined. Valgrind's own messages are the report.
void track_secrets(const Subject& subject);

/// Under Valgrind, before any tracking: makes each mark in the loaded code take effect, and each of the
/// divisions an error if it has an undefined operand, which memcheck by itself lets pass.
void set_traps(std::span<const Instruction> divisions);

}  // namespace oddcheck::watcher
