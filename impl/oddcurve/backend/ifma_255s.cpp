#define ODDCURVE_FOR_IFMA
#include "oddcurve/backend/tables.hpp"
#include "oddcurve/base/target.hpp"

#if ODDCURVE_X86_64
ODDCURVE_BEGIN_TARGET
#include "oddcurve/backend/make_ops.hpp"
#include "oddcurve/backend/parallel.hpp"

namespace oddcurve::internal {

constinit const CurveOps<4> kIfmaOn255s = make_ops<Parallel<Curve255s, kAdxBasicsOn255s>>();

}  // namespace oddcurve::internal
ODDCURVE_END_TARGET
#endif
