#include "oddcurve/backend/backend.hpp"

namespace oddcurve::internal {

std::span<const Backend* const> all_backends() {
  // Not a std::array: with its size deduced, GCC 12 makes one writable.
  static constexpr const Backend* kAll[] {
    &kPortable32Backend,
#if ODDCURVE_HAS_WIDE_PRODUCTS
        &kPortableBackend,
#endif
#if ODDCURVE_X86_64
        &kAdxBackend, &kIfmaBackend,
#endif
  };
  return kAll;
}

const Backend& fastest_backend(CpuLevel level) {
  const Backend* fastest = all_backends().front();
  for (const Backend* candidate : all_backends()) {
    fastest = candidate->needs <= level ? candidate : fastest;
  }
  return *fastest;
}

}  // namespace oddcurve::internal
