// For checkers, in place of the files chosen_*.cpp. It also reaches the backends that no program would choose
// on this kind of processor. It is no part of the library.
#include "oddcurve/backend/tables.hpp"

namespace oddcurve::internal {

const CurveOps<4>& ops_on_255e(const Backend& backend) noexcept {
  static constexpr Tables<4> kTables = tables_on_255e(ODDCURVE_POSSIBLE_BACKENDS);
  return *kTables[backend.position];
}

const CurveOps<4>& ops_on_255s(const Backend& backend) noexcept {
  static constexpr Tables<4> kTables = tables_on_255s(ODDCURVE_POSSIBLE_BACKENDS);
  return *kTables[backend.position];
}

const CurveOps<5>& ops_on_gfp5(const Backend& backend) noexcept {
  static constexpr Tables<5> kTables = tables_on_gfp5(ODDCURVE_POSSIBLE_BACKENDS);
  return *kTables[backend.position];
}

}  // namespace oddcurve::internal
