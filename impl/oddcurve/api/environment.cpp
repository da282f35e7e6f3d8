#include "oddcurve/api/environment.hpp"

#include <atomic>

#include "oddcurve/api/support.hpp"
#include "oddcurve/base/invariant.hpp"
#include "oddcurve/oddcurve.h"

#if !ODDCURVE_IS_FREESTANDING
#include <sys/random.h>
#include <unistd.h>
#endif

// The depth to which the stack is wiped, and the checks of constant time, hold for the flags that
// cmake/Flags.cmake sets. Every build of the library has this file, so it speaks for all the sources.
#if !defined(__OPTIMIZE__) || defined(__NO_INLINE__)
#error "oddcurve needs optimisation and inlining (-O2), or it leaves secrets on the stack"
#elif !defined(ODDCURVE_ACCEPT_FLAGS)
#pragma GCC warning \
    "oddcurve cannot vouch for wiping or constant time under flags that its CMake files did not set. \
Use those of cmake/Flags.cmake, and then define ODDCURVE_ACCEPT_FLAGS"
#endif

// These two are messages, which -Werror does not turn into errors.
#if defined(_GLIBCXX_ASSERTIONS)  // which _GLIBCXX_DEBUG brings with it
#pragma message("with the standard library's assertions, oddcurve needs the C++ run-time library to link")
#endif
#if defined(ODDCURVE_UNSUPPORTED) && !defined(ODDCURVE_ACCEPT_PLATFORM)
#pragma message(ODDCURVE_UNSUPPORTED)
#endif

namespace oddcurve::internal {

const Backend& active_backend() noexcept {
  // Threads that race to set this write the same pointer, to constant data.
  static constinit std::atomic<const Backend*> fastest{nullptr};
  const Backend* backend = fastest.load(std::memory_order_relaxed);
  if (backend == nullptr) {
    backend = fastest_backend(query_cpu());
    require(backend != nullptr);  // ODDCURVE_BACKENDS has none that this processor runs
    fastest.store(backend, std::memory_order_relaxed);
  }
  return *backend;
}

bool reveal(Flag flag) noexcept { return flag != 0; }

bool fill_with_random_bytes(Bytes32& bytes) noexcept {
#if ODDCURVE_IS_FREESTANDING
  return oddcurve_random_bytes(bytes.data(), bytes.size());
#else
  return getentropy(bytes.data(), bytes.size()) == 0;
#endif
}

}  // namespace oddcurve::internal

#if ODDCURVE_IS_FREESTANDING
// For a program that brings no source, because it never makes a key.
[[gnu::weak]] bool oddcurve_random_bytes(uint8_t* /*out*/, size_t /*size*/) { return false; }
#endif
