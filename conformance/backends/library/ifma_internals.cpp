#define ODDCURVE_FOR_IFMA
#include "conformance/backends/library/internals.hpp"
#include "oddcurve/base/target.hpp"

#if ODDCURVE_X86_64
ODDCURVE_BEGIN_TARGET
#include "conformance/backends/library/lane_internals.hpp"
ODDCURVE_END_TARGET

namespace oddcheck::builtin {

std::unique_ptr<Internals> make_ifma_internals(std::size_t group) {
  return make_internals<LoneInternals>(group);
}

std::unique_ptr<Internals> make_lane_internals(std::size_t group) {
  return make_internals<LaneInternals>(group);
}

}  // namespace oddcheck::builtin
#endif
