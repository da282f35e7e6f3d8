// What the processor can run.
#pragma once

#if defined(__x86_64__)
#define ODDCURVE_HAS_ADX_KERNEL 1
#else
#define ODDCURVE_HAS_ADX_KERNEL 0
#endif

namespace oddcurve::internal {

/// Whether mulx, adcx and adox are there. The processor is asked once.
bool cpu_has_adx();

}  // namespace oddcurve::internal
