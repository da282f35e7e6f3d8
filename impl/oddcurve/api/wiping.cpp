#include "oddcurve/api/wiping.hpp"

#include <cstring>

#include "oddcurve/oddcurve.hpp"

namespace oddcurve {

void wipe(void* data, std::size_t size) noexcept {
  if (size > 0) {
    std::memset(data, 0, size);
    asm volatile("" : : "r"(data) : "memory");
  }
}

[[gnu::noinline]] void internal::wipe_stack(std::size_t bytes) noexcept {
  wipe(__builtin_alloca(bytes), bytes);
}

}  // namespace oddcurve
