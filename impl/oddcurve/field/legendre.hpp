// The Legendre symbol, by a constant-time binary GCD.
//
// One step on (a, b), b odd: if a is odd, swap the two when a < b and subtract b from a; then halve a. Each
// step takes a bit off len(a) + len(b), so 2 len(m) - 1 steps reach (0, 1). A round runs 29 steps on one-word
// approximations of a and b. Pornin shows that such a round still takes off 29 bits (IACR ePrint 2020/972).
#pragma once

#include "oddcurve/field/gcd_rows.hpp"
#include "oddcurve/field/modular.hpp"

namespace oddcurve::internal {
namespace gcd {

/// An approximation has 31 exact low bits and loses one in each step; the symbol needs 3 in the last.
inline constexpr unsigned kExactLowBits = 31;
inline constexpr unsigned kStepsPerRound = kExactLowBits - 2;

/// Of a word that is not 0. The processor's own instruction is not constant-time everywhere.
constexpr Word leading_zeros(Word word) {
  Word count = 0;
  ODDCURVE_UNROLL
  for (unsigned width = 32; width > 0; width /= 2) {
    const Mask empty = Mask::if_zero(word >> (64 - width));
    count += empty.keep(width);
    word = select(empty, word << width, word);
  }
  return count;
}

/// For each of a and b: its 33 bits at the top of the longer one, then its 31 low bits. Values that both fit
/// a word are kept as they are.
template <std::size_t N>
constexpr Limbs<2> approximate(const Limbs<N>& a, const Limbs<N>& b) {
  Limbs<4> top{};  // the high and the low word of a, then of b
  ODDCURVE_UNROLL
  for (std::size_t i = 1; i < N; ++i) {
    top = select(Mask::if_zero(a[i] | b[i]), top, Limbs<4>{a[i], a[i - 1], b[i], b[i - 1]});
  }
  const Word shift = leading_zeros(top[0] | top[2] | 1);
  const auto join = [shift](Word high, Word low, Word bottom) {
    constexpr Word kLow = (Word{1} << kExactLowBits) - 1;
    return (((high << shift) | (low >> 1 >> (63 - shift))) & ~kLow) | (bottom & kLow);
  };
  return select(Mask::if_zero(top[0] | top[2]), Limbs<2>{a[0], b[0]},
                Limbs<2>{join(top[0], top[1], a[0]), join(top[2], top[3], b[0])});
}

/// Bit 1 of `flips` is toggled each time that the Jacobi symbol (a / |b|) changes its sign.
constexpr Transition run_steps(Word a, Word b, Word& flips) {
  Word row_a = 1;
  Word row_b = Word{1} << 32;
  for (unsigned step = 0; step < kStepsPerRound; ++step) {
    const Mask odd = Mask::from_low_bit(a);
    const Mask swap = odd & Mask::if_less(a, b);
    // Reciprocity, for a = b = 3 mod 4. It needs one of the two true values to be positive, which holds.
    flips ^= swap.keep(a & b);
    // Subtracting first, and negating after a swap, lets the subtraction run beside the comparison.
    const Word difference = a - odd.keep(b);
    const Word row_difference = row_a - odd.keep(row_b);
    b += swap.keep(difference);
    row_b = (row_b + swap.keep(row_difference)) << 1;
    a = negate_if(swap, difference) >> 1;
    row_a = negate_if(swap, row_difference);
    flips ^= (b + 2) >> 1;  // 2 is not a square for b = 3 or 5 mod 8
  }
  return {unpack(row_a), unpack(row_b)};
}

}  // namespace gcd

/// Whether y, which is below the prime m, is a square mod m. Zero is one.
template <std::size_t N>
constexpr Mask is_square_mod(const Limbs<N>& y, const Modulus<N>& m) {
  using namespace gcd;
  Limbs<N> a = y;
  Limbs<N> b = m.value;
  Word flips = 0;
  for (unsigned steps = 0; steps < 2 * m.bits - 1; steps += kStepsPerRound) {
    const Limbs<2> approximations = approximate(a, b);
    const Transition round = run_steps(approximations[0], approximations[1], flips);
    const Limbs<N + 1> wide_a = combine(round.a, a, b);
    const Limbs<N + 1> wide_b = combine(round.b, a, b);
    // A comparison that the approximations got wrong leaves a negative value.
    const Mask a_negative = Mask::from_top_bit(wide_a[N]);
    a = negate_if(a_negative, shift_right<kStepsPerRound>(slice<N>(wide_a), wide_a[N]));
    b = negate_if(Mask::from_top_bit(wide_b[N]), shift_right<kStepsPerRound>(slice<N>(wide_b), wide_b[N]));
    flips ^= a_negative.keep(b[0]);  // -1 is not a square for b = 3 mod 4
  }
  return ~Mask::from_low_bit(flips >> 1) | is_zero(y);
}

}  // namespace oddcurve::internal
