// Stops the plugin at chosen instructions while it runs under Valgrind.
//
// A trap is an INT3 over the first byte of an instruction. Valgrind restores what it knows of the registers
// when a signal's handler returns, so the handler can send the plugin elsewhere with its secrets still
// tracked.
#pragma once

#include <ucontext.h>

#include <array>
#include <cstdint>
#include <functional>
#include <span>

#include "conformance/commands/ct/probe/stepper.hpp"

namespace oddcheck::watcher {

/// Takes the plugin's registers, and returns the address at which the plugin goes on.
using TrapHandler = std::function<std::uint64_t(const gregset_t& registers)>;

void set_trap(std::uint64_t address, TrapHandler handler);
/// Puts the instruction back, if it has a trap. A handler may call this on its own trap.
void clear_trap(std::uint64_t address);

/// For a handler: if the byte follows a secret, Valgrind reports an error at the trap's instruction.
void require_public(const std::uint8_t& byte);

template <class... Numbers>
std::array<std::uint8_t, sizeof...(Numbers)> machine_code(Numbers... bytes) {
  return {static_cast<std::uint8_t>(bytes)...};
}

/// A few new instructions that a handler can send the plugin to. A handler cannot ask Valgrind about a
/// register, but it can have the plugin store the register and stop again. Throws std::runtime_error.
class Detour {
 public:
  Detour();

  [[nodiscard]] std::uint64_t address() const { return reinterpret_cast<std::uint64_t>(start_); }

  Detour& add(std::span<const std::uint8_t> code);
  /// Adds an instruction that ends in the distance to `target`.
  Detour& add_reaching(std::span<const std::uint8_t> code, std::uint64_t target);
  /// Adds a copy of an instruction that is no jump.
  Detour& add_copy(const probe::Block& one);

  // Each ends the detour.
  /// Returns the detour's address.
  std::uint64_t jump_to(std::uint64_t target);
  void stop(TrapHandler handler);

 private:
  std::uint8_t* start_;
  std::uint8_t* end_;
};

}  // namespace oddcheck::watcher
