// The four-limb arithmetic of this target.
#pragma once

#include "oddcurve/base/target.hpp"

#if ODDCURVE_USES_ADX
#include "oddcurve/field/adx_kernel.hpp"
#define ODDCURVE_KERNEL AdxKernel
#elif ODDCURVE_USES_X86_FLAGS
#include "oddcurve/field/mulq_kernel.hpp"
#define ODDCURVE_KERNEL MulqKernel
#elif ODDCURVE_USES_ARM64_FLAGS
#include "oddcurve/field/arm64_kernel.hpp"
#define ODDCURVE_KERNEL Arm64Kernel
#else
#include "oddcurve/field/portable_kernel.hpp"
#define ODDCURVE_KERNEL PortableKernel
#endif

namespace oddcurve::internal::inline ODDCURVE_TARGET {

using Kernel = ODDCURVE_KERNEL;

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
