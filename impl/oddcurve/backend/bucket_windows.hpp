// How a long sum of products cuts its scalars: see buckets.hpp.
#pragma once

#include "oddcurve/base/target.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// With fewer bits, there would not be a bucket for each lane.
inline constexpr unsigned kNarrowestWindow = 4;
/// Wider ones gain little, and their buckets leave the caches.
inline constexpr unsigned kWidestWindow = 15;

/// A signed digit of this many bits has one of so many sizes, besides 0.
constexpr std::size_t buckets_for(unsigned width) { return std::size_t{1} << (width - 1); }

/// For scalars of `bits` bits, the width at which a sum of `terms` takes the least time. Each window takes an
/// addition for each term, and two for each bucket. Clearing and fetching a bucket count as a third. No width
/// but the narrowest has more buckets than `most`.
constexpr unsigned best_window(unsigned bits, std::size_t terms, std::size_t most) {
  constexpr std::size_t kEnoughForTheWidest = 1U << 22;  // and few enough that nothing overflows
  const auto additions = [=](unsigned width) {
    return (bits + width - 1) / width * (std::min(terms, kEnoughForTheWidest) + 3 * buckets_for(width));
  };
  unsigned best = kNarrowestWindow;
  for (unsigned width = best + 1; width <= kWidestWindow && buckets_for(width) <= most; ++width) {
    best = additions(width) < additions(best) ? width : best;
  }
  return best;
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
