#include "oddcurve/backend/backend.hpp"

namespace oddcurve::internal {

const Gfp5Backend& gfp5_of([[maybe_unused]] const Backend& backend) {
#if ODDCURVE_X86_64
  if (&backend == kIfmaGfp5.backend) {
    return kIfmaGfp5;
  }
  if (&backend == kAdxGfp5.backend) {
    return kAdxGfp5;
  }
#endif
#if ODDCURVE_HAS_WIDE_PRODUCTS
  if (&backend == kPortableGfp5.backend) {
    return kPortableGfp5;
  }
#endif
  return kPortable32Gfp5;
}

}  // namespace oddcurve::internal
