#pragma once

#include <cstddef>

namespace oddcheck::watcher {

enum class Sharing { kPrivate, kWithChildren };

/// Zeros, which take room only as they are used. Throws std::bad_alloc.
void* reserve_memory(std::size_t size, Sharing sharing);

}  // namespace oddcheck::watcher
