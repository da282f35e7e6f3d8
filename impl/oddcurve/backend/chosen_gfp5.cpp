#include "oddcurve/backend/tables.hpp"

namespace oddcurve::internal {

const CurveOps<5>& ops_on_gfp5(const Backend& backend) noexcept {
  static constexpr Tables<5> kTables = tables_on_gfp5(ODDCURVE_BACKENDS);
  return *kTables[backend.position];
}

}  // namespace oddcurve::internal
