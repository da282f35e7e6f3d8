#include "oddcurve/backend/tables.hpp"

namespace oddcurve::internal {

const CurveOps<4>& ops_on_255e(const Backend& backend) noexcept {
  static constexpr Tables<4> kTables = tables_on_255e(ODDCURVE_BACKENDS);
  return *kTables[backend.position];
}

}  // namespace oddcurve::internal
