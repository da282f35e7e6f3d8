// Moves eight points between their words in memory and the lanes.
#pragma once

#include "oddcurve/group/group.hpp"
#include "oddcurve/lanes/lanes.hpp"
#include "oddcurve/lanes/quintic_field.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// Where the point of each lane lies.
template <class Words>
using Places = std::array<Words*, kLanes>;

/// A point of four words a coordinate is two vectors, so each half of the eight points is a square to
/// transpose.
template <Word C>
[[gnu::flatten, gnu::noinline]] void gather_points(const Places<const ElementWords>& places,
                                                   Extended<Lanes<C>>& P) {
  const auto half = [&places](std::size_t first_coordinate) {
    Vectors<kLanes> words;
    ODDCURVE_UNROLL_UNLESS_SMALL(8)
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      words[lane] = load_vector(&(*places[lane])[first_coordinate]);
    }
    transpose(words);
    return words;
  };
  const Vectors<kLanes> low = half(0);
  const Vector is_zeroed = one_if_zero(low[4] | low[5] | low[6] | low[7]);  // see PointWords
  P.E = Lanes<C>(low[0] | is_zeroed, low[1], low[2], low[3]);
  P.Z = Lanes<C>(low[4] | is_zeroed, low[5], low[6], low[7]);
  const Vectors<kLanes> high = half(2);
  P.U = Lanes<C>(high[0], high[1], high[2], high[3]);
  P.T = Lanes<C>(high[4], high[5], high[6], high[7]);
}

/// Writes two coordinates of each point, from this one on.
template <Word C>
[[gnu::flatten, gnu::noinline]] void scatter_half(const Lanes<C>& x, const Lanes<C>& y,
                                                  const Places<ElementWords>& places,
                                                  std::size_t first_coordinate) {
  const Vectors<4> first = x.to_words();
  const Vectors<4> second = y.to_words();
  Vectors<kLanes> words{first[0], first[1], first[2], first[3], second[0], second[1], second[2], second[3]};
  transpose(words);
  ODDCURVE_UNROLL_UNLESS_SMALL(8)
  for (std::size_t lane = 0; lane < kLanes; ++lane) {
    store_vector(&(*places[lane])[first_coordinate], words[lane]);
  }
}

template <Word C>
void scatter_points(const Extended<Lanes<C>>& P, const Places<ElementWords>& places) {
  scatter_half(P.E, P.Z, places, 0);
  scatter_half(P.U, P.T, places, 2);
}

[[gnu::noinline]] inline void gather_points(const Places<const PointWords<5>>& places,
                                            Extended<QuinticLanes>& P) {
  const std::array coordinates{&P.E, &P.Z, &P.U, &P.T};
  for (std::size_t k = 0; k < coordinates.size(); ++k) {
    *coordinates[k] = QuinticLanes::gather([&](std::size_t lane) { return coordinate_of(*places[lane], k); });
  }
}

[[gnu::noinline]] inline void scatter_points(const Extended<QuinticLanes>& P,
                                             const Places<PointWords<5>>& places) {
  const std::array coordinates{&P.E, &P.Z, &P.U, &P.T};
  for (std::size_t k = 0; k < coordinates.size(); ++k) {
    const std::array<Quintic, kLanes> singles = coordinates[k]->scatter();
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      (*places[lane])[k] = singles[lane].limbs();
    }
  }
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
