#define ODDCURVE_FOR_IFMA
#include "oddcurve/base/target.hpp"

#if ODDCURVE_X86_64
ODDCURVE_BEGIN_TARGET
#include "oddcurve/backend/parallel_gfp5.hpp"

namespace oddcurve::internal {

constinit const Gfp5Backend kIfmaGfp5 =
    make_gfp5_backend<ParallelGfp5>(kIfmaBackend, ParallelGfp5::kStackUse);

}  // namespace oddcurve::internal
ODDCURVE_END_TARGET
#endif
