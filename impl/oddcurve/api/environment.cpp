#include "oddcurve/api/environment.hpp"

#include <sys/random.h>
#include <unistd.h>

#include <atomic>

namespace oddcurve::internal {

const Backend& active_backend() noexcept {
  // The library's only variable. Threads that race to set it write the same pointer, to constant data.
  static constinit std::atomic<const Backend*> fastest{nullptr};
  const Backend* backend = fastest.load(std::memory_order_relaxed);
  if (backend == nullptr) {
    backend = &fastest_backend(query_cpu());
    fastest.store(backend, std::memory_order_relaxed);
  }
  return *backend;
}

bool reveal(Flag flag) noexcept { return flag != 0; }

bool fill_with_random_bytes(Bytes32& bytes) noexcept { return getentropy(bytes.data(), bytes.size()) == 0; }

}  // namespace oddcurve::internal
