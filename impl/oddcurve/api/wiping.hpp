// Compilers leave copies of secrets all over the stack and the registers, so both are wiped whole.
#pragma once

#include "oddcurve/api/environment.hpp"
#include "oddcurve/base/function_ref.hpp"

namespace oddcurve::internal {

/// Whether wipe_registers reaches every register that may hold a secret.
#if ODDCURVE_X86_64 || defined(__aarch64__)
inline constexpr bool kWipesRegisters = true;
#else
inline constexpr bool kWipesRegisters = false;
#endif

/// Clears the registers that a function need not preserve, as far as registers.cpp can. Whatever saves them
/// later, such as the dynamic linker or the delivery of a signal, then saves no secret.
void wipe_registers() noexcept;

/// More than it takes of the stack to copy, add or compare a few scalars.
inline constexpr std::size_t kCopyStackBytes = 1024;
/// More than decoding or encoding one element, or any operation on scalars, uses of the stack on any backend.
inline constexpr std::size_t kShallowStackBytes = 4096;

/// Runs `operation`, and then wipes the registers and `bytes` of the stack. The operation must write its
/// results to their final place: a copy that is made afterwards would pass through the registers again.
///
/// The operation takes less than `bytes` of the stack. Those are first touched from the top down, so a stack
/// that is too small faults in its guard page, which neither a large frame nor the wipe can then jump.
/// -fstack-clash-protection would not do: GCC for AArch64 assumes a guard of 64 KiB, and Clang 14 ignores the
/// flag for ARM.
void run_and_wipe(std::size_t bytes, FunctionRef<void()> operation) noexcept;

/// For an operation on public values. It touches the stack in the same way, and wipes nothing.
void run_public(std::size_t bytes, FunctionRef<void()> operation) noexcept;

}  // namespace oddcurve::internal
