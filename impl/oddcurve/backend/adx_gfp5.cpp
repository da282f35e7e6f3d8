#define ODDCURVE_FOR_ADX
#include "oddcurve/base/target.hpp"

#if ODDCURVE_X86_64
ODDCURVE_BEGIN_TARGET
#include "oddcurve/backend/serial.hpp"

namespace oddcurve::internal {

constinit const Gfp5Backend kAdxGfp5 = make_gfp5_backend<Serial<CurveGfp5>>(kAdxBackend, kSerialStackUse);

}  // namespace oddcurve::internal
ODDCURVE_END_TARGET
#endif
