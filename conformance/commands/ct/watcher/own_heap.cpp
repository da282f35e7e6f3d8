// The watcher takes nothing from malloc, which is left to the plugin. What the plugin allocates is then at
// the same address for every sample, and the watcher may allocate while it has the plugin stopped inside
// malloc. Nothing is freed: each request is watched in a process of its own.
#include <sys/mman.h>

#include <cstddef>
#include <new>

void* operator new(std::size_t size) {
  constexpr std::size_t kHeapSize = std::size_t{1} << 32;
  constexpr std::size_t kAlignment = alignof(std::max_align_t);
  static void* const heap =
      mmap(nullptr, kHeapSize, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  static std::size_t used = 0;
  if (heap == MAP_FAILED || size >= kHeapSize - used) {
    throw std::bad_alloc();
  }
  void* const block = static_cast<std::byte*>(heap) + used;
  used += (size / kAlignment + 1) * kAlignment;
  return block;
}

void operator delete(void* /*block*/) noexcept {}
void operator delete(void* /*block*/, std::size_t /*size*/) noexcept {}
