#include "oddcurve/api/wiping.hpp"

#include <algorithm>
#include <cstring>

#include "oddcurve/oddcurve.hpp"

namespace oddcurve {
namespace {

#if !ODDCURVE_IS_FREESTANDING
/// The dynamic linker may bind a function on its first call, and then saves registers deep in the stack.
/// -fno-plt prevents that, but compilers ignore the flag for some processors, such as 32-bit ARM. So the
/// functions that the library calls in the middle of an operation are called once before main, on no secret.
[[gnu::constructor]] void bind_memory_functions() noexcept {
  std::array<std::byte, 2> bytes{};
  std::byte* to = bytes.data();
  const std::byte* from = &bytes[1];
  std::size_t size = 1;
  // The compiler knows none of these after each step, and so has to make each call.
  const auto forget = [&] { asm volatile("" : "+r"(to), "+r"(from), "+r"(size) : : "memory"); };
  forget();
  std::memset(to, 0, size);
  forget();
  std::memcpy(to, from, size);
  forget();
  std::memmove(to, from, size);
  forget();
}
#endif

/// A guard page has at least 4 KiB. That leaves 1 KiB for the small frames between one step and the next.
constexpr std::size_t kLongestStep = 3072;

/// Writes to the stack at each step down, until at most one step is left of `bytes`.
[[gnu::noinline]] void step_down(std::size_t bytes) noexcept {
  for (; bytes > kLongestStep; bytes -= kLongestStep) {
    auto* step = static_cast<std::byte*>(__builtin_alloca(kLongestStep));
    *step = {};
    asm volatile("" : : "r"(step) : "memory");
  }
}

/// Writes zeros over this many bytes below the caller's frame.
[[gnu::noinline]] void wipe_stack(std::size_t bytes) noexcept {
  // The C library writes longer runs with a string instruction, which is slow to start and to read after.
  constexpr std::size_t kLongestWrite = 2048;
  auto* stack = static_cast<std::byte*>(__builtin_alloca(bytes));
  for (std::size_t done = 0; done < bytes; done += kLongestWrite) {
    wipe(stack + done, std::min(kLongestWrite, bytes - done));
  }
}

/// wipe_stack cannot reach its own frame, so the operation starts below where that frame will be. The
/// registers are wiped down here too, since any call may push one of them merely to align the stack.
[[gnu::noinline]] void below_a_gap(internal::FunctionRef<void()> operation) noexcept {
  std::array<std::byte, 32 * sizeof(void*)> gap;
  operation();
  internal::wipe_registers();
  asm volatile("" : : "r"(gap.data()) : "memory");
}

}  // namespace

void wipe(void* data, std::size_t size) noexcept {
  if (size > 0) {
    std::memset(data, 0, size);
    asm volatile("" : : "r"(data) : "memory");
  }
}

void internal::run_and_wipe(std::size_t bytes, FunctionRef<void()> operation) noexcept {
  if (bytes > kLongestStep) {  // the group law is short enough for a call to count
    step_down(bytes);
  }
  below_a_gap(operation);
  wipe_stack(bytes);
  asm volatile("");  // a tail call would wipe from higher up, and so less deep
}

void internal::run_public(std::size_t bytes, FunctionRef<void()> operation) noexcept {
  step_down(bytes);
  operation();
}

}  // namespace oddcurve
