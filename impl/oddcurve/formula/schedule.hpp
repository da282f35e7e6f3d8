// The ways to double n times, and which curves have which.
#pragma once

#include "oddcurve/base/target.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// Named for the cost of one inner doubling.
enum class Schedule { k1M5S, k2M4S, k4M2S, k1M6S, k2M5S };

/// What decides a curve's schedules.
struct CurveShape {
  unsigned q_mod_8;
  bool a_is_zero;
  bool is_minus_one_and_half;  ///< a = -1 and b = 1/2
};

constexpr bool applies(Schedule schedule, const CurveShape& shape) {
  switch (schedule) {
    case Schedule::k1M5S: return shape.a_is_zero;
    case Schedule::k2M4S: return shape.is_minus_one_and_half;
    case Schedule::k4M2S: return shape.q_mod_8 == 3 || shape.q_mod_8 == 5;
    case Schedule::k1M6S: return shape.q_mod_8 % 4 == 3;
    case Schedule::k2M5S: return true;
  }
  return false;
}

/// The schedule with the fewest products, and then the fewest multiplications. Extended coordinates have no
/// 4M+2S schedule.
constexpr Schedule cheapest_schedule(const CurveShape& shape, bool has_4m2s) {
  for (const Schedule schedule : {Schedule::k1M5S, Schedule::k2M4S, Schedule::k4M2S, Schedule::k1M6S}) {
    if (applies(schedule, shape) && (has_4m2s || schedule != Schedule::k4M2S)) {
      return schedule;
    }
  }
  return Schedule::k2M5S;
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
