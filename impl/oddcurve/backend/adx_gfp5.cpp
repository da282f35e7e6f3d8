#define ODDCURVE_FOR_ADX
#include "oddcurve/backend/tables.hpp"
#include "oddcurve/base/target.hpp"

#if ODDCURVE_X86_64
ODDCURVE_BEGIN_TARGET
#include "oddcurve/backend/make_ops.hpp"
#include "oddcurve/backend/serial.hpp"

namespace oddcurve::internal {

constinit const CurveOps<5> kAdxOnGfp5 = make_ops<Serial<CurveGfp5, kAdxBasicsOnGfp5>>();

}  // namespace oddcurve::internal
ODDCURVE_END_TARGET
#endif
