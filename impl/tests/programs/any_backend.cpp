#include "any_backend.h"

#include <cstdio>

#include "oddcurve/api/environment.hpp"

namespace oddcurve::internal {
namespace {

std::size_t backends_tried = 0;

}  // namespace

const Backend& active_backend() noexcept { return kBackends[backends_tried - 1]; }

bool reveal(Flag flag) noexcept { return flag != 0; }

/// Every byte is 0x17, so that a test can tell where they went.
bool fill_with_random_bytes(Bytes32& bytes) noexcept {
  bytes.fill(0x17);
  return true;
}

}  // namespace oddcurve::internal

bool use_next_backend(void) {
  using namespace oddcurve::internal;  // NOLINT(google-build-using-namespace)
  while (backends_tried++ < all_backends().size()) {
    if (active_backend().needs <= query_cpu()) {
      return true;
    }
    std::printf("skipped %s: this processor cannot run it\n", active_backend().name);
  }
  return false;
}
