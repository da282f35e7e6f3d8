// Compilers leave copies of secrets all over the stack, so the stack is wiped whole.
#pragma once

#include <array>

#include "oddcurve/api/environment.hpp"

namespace oddcurve::internal {

/// Writes zeros over this many bytes below the caller's frame.
void wipe_stack(std::size_t bytes) noexcept;

/// More than an operation that multiplies no point uses of the stack, on any backend.
inline constexpr std::size_t kShallowStackBytes = 4096;

template <class Operation>
[[gnu::noinline]] void in_own_frame(const Operation& operation) noexcept {
  operation();
}

/// wipe_stack cannot wipe the padding of its own frame, so the operation starts below where that will be.
template <class Operation>
[[gnu::noinline]] void below_a_gap(const Operation& operation) noexcept {
  std::array<std::byte, 256> gap;
  in_own_frame(operation);
  asm volatile("" : : "r"(gap.data()) : "memory");
}

/// The operation leaves its results in the caller's objects.
template <class Operation>
void wiping_stack(std::size_t bytes, const Operation& operation) noexcept {
  below_a_gap(operation);
  wipe_stack(bytes);
  asm volatile("");  // a tail call would wipe from higher up, and so less deep
}

}  // namespace oddcurve::internal
