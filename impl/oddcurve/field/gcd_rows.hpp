// What the two GCDs share. Each runs a few dozen steps on single words, noting them as a matrix, and then
// applies the matrix to the full values.
#pragma once

#include "oddcurve/base/limbs.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET::gcd {

/// The combination f a + g b, with f and g in two's complement. After n steps, |f| + |g| <= 2^n.
struct Row {
  Word f;
  Word g;
};

/// The rows that give 2^n times the new a and b from the old ones.
struct Transition {
  Row a;
  Row b;
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET::gcd
