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

/// f a + g b in two's complement.
template <std::size_t N>
ODDCURVE_CALLED_IF_SMALL constexpr Limbs<N + 1> combine(const Row& row, const Limbs<N>& a,
                                                        const Limbs<N>& b) {
  // Read without its sign, a negative factor is 2^64 too large.
  Limbs<N> excess = keep_if(Mask::from_top_bit(row.f), a);
  add_to(excess, keep_if(Mask::from_top_bit(row.g), b));
  Limbs<N + 1> sum{};
  Word carry_a = 0;
  Word carry_b = 0;
  Word borrow = 0;
  ODDCURVE_UNROLL
  for (std::size_t i = 0; i < N; ++i) {
    // No carry for i = 0: both addends are 0.
    const Word first = mul_add(a[i], row.f, 0, carry_a);
    const Word limb = mul_add(b[i], row.g, first, carry_b);
    sum[i] = i == 0 ? limb : sub_borrow(limb, excess[i - 1], borrow);
  }
  sum[N] = carry_a + carry_b - excess[N - 1] - borrow;
  return sum;
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET::gcd
