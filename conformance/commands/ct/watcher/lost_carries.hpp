// Valgrind takes the carry flag for public once an INC or a DEC has passed it on. Loops in assembly do that
// with the carry of a long sum: `adc; dec; jnz; sbb`. Within the loop the limbs are secret anyway, so the
// watcher makes the carry secret again where it is read after the loop.
#pragma once

#include <optional>
#include <set>

#include "conformance/commands/ct/probe/stepper.hpp"
#include "conformance/commands/ct/watcher/plan.hpp"

namespace oddcheck::watcher {

struct CarryUse {
  std::uint64_t address;
  bool reads, writes, passes_on;
};

/// Empty if the instruction does none of those.
std::optional<CarryUse> carry_use_of(const probe::Block& one);

class LostCarryFinder {
 public:
  /// Takes each use on a path in turn. Returns whether it reads a lost carry, and has not done so before.
  bool is_first_loss_at(const CarryUse& use);

 private:
  std::uint64_t passed_on_at_ = UINT64_MAX;  ///< since the carry was last written
  std::set<std::uint64_t> found_;
};

/// Under Valgrind, for instructions that are no jumps.
void trap_lost_carries(std::span<const Instruction> readers);

}  // namespace oddcheck::watcher
