// The four-limb arithmetic of this target.
#pragma once

#include "oddcurve/base/target.hpp"

#if ODDCURVE_USES_ADX
#include "oddcurve/field/adx_kernel.hpp"
#else
#include "oddcurve/field/portable_kernel.hpp"
#endif

namespace oddcurve::internal::inline ODDCURVE_TARGET {

#if ODDCURVE_USES_ADX
using Kernel = AdxKernel;
#else
using Kernel = PortableKernel;
#endif

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
