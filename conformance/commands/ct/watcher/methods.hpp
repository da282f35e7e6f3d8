// The ways to watch a subject. Each reports what it sees, and then the subject's END.
#pragma once

#include "conformance/commands/ct/watcher/plan.hpp"

namespace oddcheck::watcher {

/// Steps through the samples, and compares their paths. It also reports the instructions that the other two
/// have to stop at.
void compare_paths(const Subject& subject);

/// Under Valgrind's memcheck, with the secrets marked as undefined. Valgrind's own messages are the report.
void track_secrets(const Subject& subject);

/// Reports those of the subject's decisions that show nothing but its outcome. Valgrind has to end a process
/// at its first error.
void prove_decisions(const Subject& subject);

}  // namespace oddcheck::watcher
