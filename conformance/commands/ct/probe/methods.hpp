// The ways to watch an operation. Each returns what leaked, or an empty string.
#pragma once

#include <string>

#include "conformance/commands/ct/probe/operations.hpp"

namespace oddcheck::probe {

/// Random ones first, then some with nearly all bits clear, and set.
std::vector<Secrets> make_secrets(std::uint64_t seed);

/// An address in the code, as addr2line takes it.
std::string place_of(std::uint64_t position);

/// Under Valgrind's memcheck, with the secrets marked as undefined.
std::string track_with_valgrind(const GroupProbe& group, const Operation& operation,
                                std::span<const Secrets> secrets);
/// Runs it on each set of secrets, and compares the traces.
std::string compare_traces(const GroupProbe& group, const Operation& operation,
                           std::span<const Secrets> secrets);
/// Under QEMU. It returns no leak, but the number of instructions that the operation takes.
std::string count_instructions(const GroupProbe& group, const Operation& operation,
                               std::span<const Secrets> secrets);
/// Runs it on two sets of secrets, each time as the first call of a new process, and compares what stays on
/// the stack and in the registers. Needs prepare_for_first_calls().
std::string compare_residue(const GroupProbe& group, const Operation& operation,
                            std::span<const Secrets> secrets);

}  // namespace oddcheck::probe
