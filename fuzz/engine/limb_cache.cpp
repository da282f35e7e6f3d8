#include "fuzz/engine/limb_cache.hpp"

#include <gmp.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>

namespace oddcheck {
namespace {

/// Free blocks of one size.
struct Shelf {
  std::array<void*, 1024> blocks;
  std::size_t count;
};

/// By their number of limbs. The product of two numbers of 521 bits has 18.
std::array<Shelf, 20> shelves;
thread_local bool owns_shelves = false;

Shelf* shelf_for(std::size_t size) {
  const std::size_t limbs = size / sizeof(mp_limb_t);
  return owns_shelves && size % sizeof(mp_limb_t) == 0 && limbs < shelves.size() ? &shelves[limbs] : nullptr;
}

void* allocate(std::size_t size) {
  Shelf* shelf = shelf_for(size);
  void* block = shelf != nullptr && shelf->count > 0 ? shelf->blocks[--shelf->count] : std::malloc(size);
  if (block == nullptr) {
    std::abort();  // as GMP does
  }
  return block;
}

void release(void* block, std::size_t size) {
  if (Shelf* shelf = shelf_for(size); shelf != nullptr && shelf->count < shelf->blocks.size()) {
    shelf->blocks[shelf->count++] = block;
  } else {
    std::free(block);
  }
}

void* reallocate(void* block, std::size_t old_size, std::size_t new_size) {
  void* moved = std::memcpy(allocate(new_size), block, std::min(old_size, new_size));
  release(block, old_size);
  return moved;
}

}  // namespace

void reuse_gmp_blocks() {
  owns_shelves = true;
  mp_set_memory_functions(allocate, reallocate, release);
}

}  // namespace oddcheck
