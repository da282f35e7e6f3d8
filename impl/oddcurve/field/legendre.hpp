// The Legendre symbol, by a constant-time binary GCD.
//
// One step on (a, b), b odd: if a is odd, swap the two when a < b and subtract b from a; then halve a. Until
// a is 0, each step takes a bit off len(a) + len(b), so 2 len(m) - 1 steps reach (0, 1).
//
// A round runs 29 steps on one-word approximations of a and b, as in Pornin's IACR ePrint 2020/972. His proof
// is for rounds of 31 steps. Here is the argument, from his error bound, that a round of 29 takes 29 bits off
// len(a) + len(b) or ends with a = 0. Let n be the longer length, s the smaller value, and E = 2^(n - 33).
//
// 1. For n <= 64 the approximations are exact. Otherwise, scaled by 2^(n - 64), they start within E of the
//    true values. They stay so, since t steps apply a row with |f| + |g| <= 2^t and divide by 2^t.
// 2. Parities are exact, so only a comparison can go wrong. If none does, these are 29 exact steps.
// 3. Say that the first wrong comparison comes after t <= 28 exact steps. The two values then differ by at
//    most 2E. Exact steps never raise the smaller value, so both are at most s + 2E.
// 4. An exact step at most halves the sum of the larger value and s. That sum started above 2^(n - 1), so it
//    is still above 2^(n - 29) = 16E. With 3 this gives 2s + 2E > 16E, so s > 7E and s + 2E < 2s.
// 5. The wrong subtraction makes a negative. From then on, exactly one of the two values is negative. No
//    approximation is, so by 1 that value is at least -E. The other is only ever halved, or averaged with
//    the size of the negative one, so it stays below 2s.
// 6. The round thus ends with lengths of at most n - 32 and len(s) + 1. That is 31 bits off n + len(s).
#pragma once

#include "oddcurve/field/gcd_invariants.hpp"
#include "oddcurve/field/gcd_rows.hpp"
#include "oddcurve/field/gcd_steps.hpp"
#include "oddcurve/field/modular.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {
namespace gcd {

/// An approximation has 31 exact low bits and loses one in each step; the symbol needs 3 in the last.
inline constexpr unsigned kExactLowBits = 31;
inline constexpr unsigned kStepsPerRound = kExactLowBits - 2;

/// f a + g b in two's complement. At most one factor is negative: one row starts with f >= 0 >= g and the
/// other with f <= 0 <= g, and a step only exchanges them, doubles one, or subtracts one from the other.
template <std::size_t N>
ODDCURVE_CALLED_IF_SMALL constexpr Limbs<N + 1> combine(const Row& row, const Limbs<N>& a,
                                                        const Limbs<N>& b) {
  // Read without its sign, a negative factor is 2^64 too large.
  const Limbs<N> excess = select(Mask::from_top_bit(row.f), a, keep_if(Mask::from_top_bit(row.g), b));
  if constexpr (kAssertsInvariants) {
    require((row.f & row.g) >> 63 == 0);
  }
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

/// Shifts two values of two words each to the left, until one has its top bit set. Returns their high words.
inline Limbs<2> align_top(Limbs<4> top) {
  const auto shift = [&top](unsigned count) {
    return Limbs<4>{(top[0] << count) | (top[1] >> 1 >> (63 - count)), top[1] << count,
                    (top[2] << count) | (top[3] >> 1 >> (63 - count)), top[3] << count};
  };
#if ODDCURVE_USES_ADX
  Word zeros = 0;
  asm("lzcntq %1, %0" : "=r"(zeros) : "r"(top[0] | top[2] | 1) : "cc");
  top = shift(static_cast<unsigned>(zeros));
#else
  // Neither counting zeros nor shifting by a variable takes constant time everywhere.
  ODDCURVE_UNROLL_UNLESS_SMALL(6)
  for (unsigned width = 32; width > 0; width /= 2) {
    top = select(Mask::if_zero((top[0] | top[2]) >> (64 - width)), shift(width), top);
  }
#endif
  return {top[0], top[2]};
}

/// For each of a and b: its 33 bits at the top of the longer one, then its 31 low bits. Values that both fit
/// a word are kept as they are.
template <std::size_t N>
Limbs<2> approximate(const Limbs<N>& a, const Limbs<N>& b) {
  Limbs<4> top{};  // the high and the low word of a, then of b
  ODDCURVE_UNROLL
  for (std::size_t i = 1; i < N; ++i) {
    top = select(Mask::if_zero(a[i] | b[i]), top, Limbs<4>{a[i], a[i - 1], b[i], b[i - 1]});
  }
  const Limbs<2> high = align_top(top);
  constexpr Word kLow = (Word{1} << kExactLowBits) - 1;
  const Word exact = kLow | Mask::if_zero(top[0] | top[2]).keep(~kLow);
  return {(high[0] & ~exact) | (a[0] & exact), (high[1] & ~exact) | (b[0] & exact)};
}

/// Splits f + 2^32 g, where |f| and |g| are below 2^31.
constexpr Row unpack(Word packed) {
  const auto f = static_cast<Word>(static_cast<std::int32_t>(packed));
  return {f, static_cast<Word>(static_cast<std::int64_t>(packed - f) >> 32)};
}

/// Bit 1 of `flips` is toggled each time that the Jacobi symbol (a / |b|) changes its sign.
inline Transition run_steps(Word a, Word b, Word& flips) {
  Word row_a = 1;
  Word row_b = Word{1} << 32;
  Word halvings = 0;
  ODDCURVE_UNROLL_UNLESS_SMALL(4)
  for (unsigned step = 0; step < kStepsPerRound; ++step) {
    // Reciprocity, for a = b = 3 mod 4. It needs one of the two true values to be positive, which holds.
    flips = opaque(flips ^ subtract_if_odd(a, b, row_a, row_b));
    a >>= 1;
    row_b <<= 1;
    halvings = opaque(halvings ^ b);
  }
  flips ^= halvings ^ (halvings >> 1);  // 2 is not a square for b = 3 or 5 mod 8, where bits 1 and 2 differ
  return {unpack(row_a), unpack(row_b)};
}

}  // namespace gcd

/// Whether y, which is below the prime m, is a square mod m. Zero is one.
///
/// It starts from (a, b) = (y, m). These hold after each round:
///   - the Legendre symbol of y is the Jacobi symbol (a / b), negated if bit 1 of `flips` is set;
///   - b is odd, and a is 0 or the lengths of a and b have lost 29 bits between them;
///   - the rows of the round have |f| + |g| <= 2^29, and the divisions by 2^29 are exact.
/// For y != 0 it ends at (0, 1), whose symbol is 1. A checked build asserts that, and all but the first of
/// the three, which would take a second algorithm.
template <std::size_t N>
[[gnu::flatten, gnu::noinline]] Mask is_square_mod(const Limbs<N>& y, const Modulus<N>& m) {
  using namespace gcd;
  if constexpr (kAssertsInvariants) {
    require_reduced_vartime(y, m);
  }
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
    const Mask b_negative = Mask::from_top_bit(wide_b[N]);
    const Limbs<N> next_a = negate_if(a_negative, shift_right<kStepsPerRound>(slice<N>(wide_a), wide_a[N]));
    const Limbs<N> next_b = negate_if(b_negative, shift_right<kStepsPerRound>(slice<N>(wide_b), wide_b[N]));
    if constexpr (kAssertsInvariants) {
      require_row_bounds_vartime(round, kStepsPerRound);
      require((wide_a[0] | wide_b[0]) % (Word{1} << kStepsPerRound) == 0);
      require_progress_vartime(a, b, next_a, next_b, kStepsPerRound);
    }
    a = next_a;
    b = next_b;
    flips ^= a_negative.keep(b[0]);  // -1 is not a square for b = 3 mod 4
  }
  if constexpr (kAssertsInvariants) {
    require_ended_vartime(a, b, y, m);
  }
  return ~Mask::from_low_bit(flips >> 1) | is_zero(y);
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
