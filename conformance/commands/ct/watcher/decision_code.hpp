// The machine code with which the watcher reads a decision of the plugin, and makes it.
//
// A decision is a conditional jump, or an instruction that leaves a single bit in a register. A verdict that
// several jumps follow, or that is also returned, has to be decided where its bit is made.
#pragma once

#include <optional>

#include "conformance/commands/ct/probe/stepper.hpp"
#include "conformance/commands/ct/watcher/traps.hpp"

namespace oddcheck::watcher {

/// A SETcc, an AND with 1, or a shift that leaves the top bit.
bool makes_one_bit(const probe::Block& one);

struct DecisionCode {
  /// Stores the decision, 0 or 1, and has yet to be ended.
  Detour reading;
  /// Where the plugin goes on after that, for each value. Whatever it takes from the decision is then public.
  std::array<std::uint64_t, 2> ways;
  /// Where it goes on as if nothing had stopped it, once the trap is gone.
  std::uint64_t undecided;
};

/// Empty if the instruction is no decision. Throws std::runtime_error.
std::optional<DecisionCode> code_of_decision(const probe::Block& one, const std::uint8_t& place_to_store);

}  // namespace oddcheck::watcher
