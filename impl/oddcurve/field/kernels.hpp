// The choice of a kernel at run time.
#pragma once

#include "oddcurve/field/adx_kernel.hpp"
#include "oddcurve/field/portable_kernel.hpp"

namespace oddcurve::internal {

/// Calls `operation` with the fastest kernel that this processor runs. Meant for a whole signature or key
/// exchange, within which every call is then direct.
template <class Operation>
auto with_fastest_kernel(const Operation& operation) {
#if ODDCURVE_HAS_ADX_KERNEL
  if (cpu_has_adx()) {
    return operation(AdxKernel{});
  }
#endif
  return operation(PortableKernel{});
}

}  // namespace oddcurve::internal
