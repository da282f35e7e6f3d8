// A place in a computation, with the way to put a chosen value there.
#pragma once

#include "fuzz/mutator/goals.hpp"

namespace oddcheck {

using Requests = std::vector<Request>;

/// The registers of an aim's requests. They are beyond those that the dealer writes.
inline constexpr Reg kFirst = 7, kSecond = 8, kResult = 9, kOtherResult = 10;

/// Square roots solve an equation up to this degree. One of degree 4 takes ten times as long, and one of 8
/// fifty.
inline constexpr int kHighestQuickDegree = 2;

/// Most equations have a usable root for one goal in three or four.
constexpr int tries_at(int degree) { return degree <= kHighestQuickDegree ? 24 : 4; }

struct Aim {
  std::function<Goal(Random&)> draw_goal;
  /// They read no register that they have not written. Empty if no input puts the goal there.
  std::function<Requests(const Goal&, Random&)> requests_for;
  /// How many goals are worth trying.
  int tries;
};

inline Requests joined(Requests first, const Requests& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace oddcheck
