#include "oddcurve/base/cpu.hpp"

#if ODDCURVE_X86_64
#include <cpuid.h>
#endif

namespace oddcurve::internal {

CpuLevel query_cpu() {
#if ODDCURVE_X86_64
  unsigned eax = 0;
  unsigned features = 0;
  unsigned ecx = 0;
  unsigned edx = 0;
  if (__get_cpuid(0x80000001, &eax, &features, &ecx, &edx) == 0 || (ecx & bit_LZCNT) == 0 ||
      __get_cpuid(1, &eax, &features, &ecx, &edx) == 0 || (ecx & bit_OSXSAVE) == 0 ||
      __get_cpuid_count(7, 0, &eax, &features, &ecx, &edx) == 0) {
    return CpuLevel::kBaseline;
  }
  // The vector registers are of no use unless the operating system saves them.
  unsigned saved = 0;
  asm volatile("xgetbv" : "=a"(saved), "=d"(edx) : "c"(0));
  const auto has = [&](unsigned instructions, unsigned registers) {
    return (features & instructions) == instructions && (saved & registers) == registers;
  };
  if (has(bit_ADX | bit_BMI | bit_BMI2 | bit_AVX2, 0x06)) {
    return has(bit_AVX512F | bit_AVX512VL | bit_AVX512IFMA, 0xE6) ? CpuLevel::kIfma : CpuLevel::kAdx;
  }
#endif
  return CpuLevel::kBaseline;
}

}  // namespace oddcurve::internal
