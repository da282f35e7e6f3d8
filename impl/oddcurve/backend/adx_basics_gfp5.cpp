#define ODDCURVE_FOR_ADX
#include "oddcurve/backend/tables.hpp"
#include "oddcurve/base/target.hpp"

#if ODDCURVE_X86_64
ODDCURVE_BEGIN_TARGET
#include "oddcurve/backend/basics.hpp"

namespace oddcurve::internal {

constinit const BasicOps<5> kAdxBasicsOnGfp5 = kBasicOps<CurveGfp5>;

}  // namespace oddcurve::internal
ODDCURVE_END_TARGET
#endif
