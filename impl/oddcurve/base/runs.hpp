// Cutting a long list into short ones.
#pragma once

#include "oddcurve/base/target.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// Calls `visit(first, size)` for each stretch of `length` items, and for what is left of `count` at the end.
template <class Visitor>
[[gnu::always_inline]] inline void in_runs(std::size_t count, std::size_t length, const Visitor& visit) {
  for (std::size_t first = 0; first < count; first += length) {
    visit(first, std::min(length, count - first));
  }
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
