#include "conformance/commands/ct/watcher/memory.hpp"

#include <sys/mman.h>

#include <cstdint>
#include <new>

namespace oddcheck::watcher {

void* reserve_memory(std::size_t size, Sharing sharing) {
  // Far from the libraries, since the stepper needs room for its copies right below those. Below 64 GiB,
  // where Valgrind's own memory starts: memcheck has a fast table only for the first 128.
  constexpr std::uintptr_t kSpacing = std::uintptr_t{1} << 34;
  static std::uintptr_t place = 0;
  place += kSpacing;
  const int flags = (sharing == Sharing::kPrivate ? MAP_PRIVATE : MAP_SHARED) | MAP_ANONYMOUS | MAP_NORESERVE;
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  void* memory = mmap(reinterpret_cast<void*>(place), size, PROT_READ | PROT_WRITE, flags, -1, 0);
  if (memory == MAP_FAILED) {
    throw std::bad_alloc();
  }
  return memory;
}

}  // namespace oddcheck::watcher

// The watcher takes nothing from malloc, which is left to the plugin. What the plugin allocates is then at
// the same address for every sample, and the watcher may allocate while it has the plugin stopped inside
// malloc. Nothing is freed: each request is watched in a process of its own.
void* operator new(std::size_t size) {
  constexpr std::size_t kHeapSize = std::size_t{1} << 30;
  constexpr std::size_t kAlignment = alignof(std::max_align_t);
  static void* const heap =
      oddcheck::watcher::reserve_memory(kHeapSize, oddcheck::watcher::Sharing::kPrivate);
  static std::size_t used = 0;
  if (size >= kHeapSize - used) {
    throw std::bad_alloc();
  }
  void* const block = static_cast<std::byte*>(heap) + used;
  used += (size / kAlignment + 1) * kAlignment;
  return block;
}

void operator delete(void* /*block*/) noexcept {}
void operator delete(void* /*block*/, std::size_t /*size*/) noexcept {}
