#define ODDCURVE_FOR_PORTABLE32
#include "oddcurve/base/target.hpp"

ODDCURVE_BEGIN_TARGET
#include "oddcurve/backend/serial.hpp"

namespace oddcurve::internal {

constinit const Gfp5Backend kPortable32Gfp5 =
    make_gfp5_backend<Serial<CurveGfp5>>(kPortable32Backend, kSerialStackUse);

}  // namespace oddcurve::internal
ODDCURVE_END_TARGET
