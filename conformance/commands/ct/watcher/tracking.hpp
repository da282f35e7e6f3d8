// Runs a subject under Valgrind's memcheck, which takes its secrets as undefined memory.
#pragma once

#include "conformance/commands/ct/watcher/host.hpp"

namespace oddcheck::watcher {

/// Makes each ODDCHECK_PUBLIC in the loaded code take effect.
void trap_marks();
/// From here on, this process passes over them.
void ignore_marks();
/// Makes each of the divisions an error if it has a secret operand, which memcheck by itself lets pass.
void trap_divisions(std::span<const Instruction> divisions);

/// Makes the sample's last call, which is in place. The outcome is the one that the call is going to have.
using TrackedCall = std::function<void(const Sample&, const Outcome&)>;

/// In a process of its own, passes each sample that is watched to `call`, and then runs `conclude`. Reports
/// the subject's END.
void track_samples(const Subject& subject, const TrackedCall& call, const std::function<void()>& conclude);

}  // namespace oddcheck::watcher
