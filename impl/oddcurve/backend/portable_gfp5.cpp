#include "oddcurve/base/target.hpp"

#if ODDCURVE_HAS_WIDE_PRODUCTS
ODDCURVE_BEGIN_TARGET
#include "oddcurve/backend/serial.hpp"

namespace oddcurve::internal {

constinit const Gfp5Backend kPortableGfp5 =
    make_gfp5_backend<Serial<CurveGfp5>>(kPortableBackend, kSerialStackUse);

}  // namespace oddcurve::internal
ODDCURVE_END_TARGET
#endif
