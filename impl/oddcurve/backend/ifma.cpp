#define ODDCURVE_FOR_IFMA
#include "oddcurve/base/target.hpp"

#if ODDCURVE_X86_64
ODDCURVE_BEGIN_TARGET
#include "oddcurve/backend/parallel.hpp"

namespace oddcurve::internal {

constinit const Backend kIfmaBackend = make_backend<Parallel>("ifma", CpuLevel::kIfma, {24 << 10, 48 << 10});

}  // namespace oddcurve::internal
ODDCURVE_END_TARGET
#endif
