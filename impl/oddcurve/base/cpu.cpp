#include "oddcurve/base/cpu.hpp"

#if ODDCURVE_HAS_ADX_KERNEL
#include <cpuid.h>
#endif

namespace oddcurve::internal {

bool cpu_has_adx() {
#if ODDCURVE_HAS_ADX_KERNEL
  static const bool has_adx = [] {
    unsigned eax = 0;
    unsigned ebx = 0;
    unsigned ecx = 0;
    unsigned edx = 0;
    constexpr unsigned kNeeded = bit_BMI2 | bit_ADX;
    return __get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) != 0 && (ebx & kNeeded) == kNeeded;
  }();
  return has_adx;
#else
  return false;
#endif
}

}  // namespace oddcurve::internal
