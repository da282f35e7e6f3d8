#define ODDCURVE_FOR_PORTABLE32
#include "oddcurve/backend/tables.hpp"
#include "oddcurve/base/target.hpp"

ODDCURVE_BEGIN_TARGET
#include "oddcurve/backend/basics.hpp"
#include "oddcurve/backend/make_ops.hpp"
#include "oddcurve/backend/serial.hpp"

namespace oddcurve::internal {

constinit const CurveOps<5> kPortable32OnGfp5 = make_ops<Serial<CurveGfp5, kBasicOps<CurveGfp5>>>();

}  // namespace oddcurve::internal
ODDCURVE_END_TARGET
