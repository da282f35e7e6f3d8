#include "oddcurve/backend/tables.hpp"
#include "oddcurve/base/target.hpp"

#if ODDCURVE_HAS_WIDE_PRODUCTS
ODDCURVE_BEGIN_TARGET
#include "oddcurve/backend/basics.hpp"
#include "oddcurve/backend/make_ops.hpp"
#include "oddcurve/backend/serial.hpp"

namespace oddcurve::internal {

constinit const CurveOps<4> kPortableOn255s = make_ops<Serial<Curve255s, kBasicOps<Curve255s>>>();

}  // namespace oddcurve::internal
ODDCURVE_END_TARGET
#endif
