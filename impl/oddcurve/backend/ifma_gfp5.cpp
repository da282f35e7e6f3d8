#define ODDCURVE_FOR_IFMA
#include "oddcurve/backend/tables.hpp"
#include "oddcurve/base/target.hpp"

#if ODDCURVE_X86_64
ODDCURVE_BEGIN_TARGET
#include "oddcurve/backend/make_ops.hpp"
#include "oddcurve/backend/parallel_gfp5.hpp"

namespace oddcurve::internal {

constinit const CurveOps<5> kIfmaOnGfp5 = make_ops<ParallelGfp5<kAdxBasicsOnGfp5>>();

}  // namespace oddcurve::internal
ODDCURVE_END_TARGET
#endif
