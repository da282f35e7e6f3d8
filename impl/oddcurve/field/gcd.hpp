// Division and the Legendre symbol modulo an odd prime, by a constant-time binary GCD.
//
// One step of the GCD of (a, b), b odd: if a is odd, swap the two when a < b and subtract b from a; then
// halve a. Each step takes a bit off len(a) + len(b), so 2 len(m) - 1 steps reach (0, 1). A round runs 29
// steps on one-word approximations of a and b and then applies them to the full values. Pornin shows that
// such a round still takes off 29 bits (IACR ePrint 2020/972).
#pragma once

#include "oddcurve/field/modular.hpp"

namespace oddcurve::internal {
namespace gcd {

/// An approximation has 31 exact low bits and loses one in each step; the symbol needs 3 in the last.
inline constexpr unsigned kExactLowBits = 31;
inline constexpr unsigned kStepsPerRound = kExactLowBits - 2;

constexpr unsigned rounds_for(unsigned bits) { return (2 * bits - 1 + kStepsPerRound - 1) / kStepsPerRound; }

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

constexpr Row then(const Transition& first, const Row& second) {
  return {second.f * first.a.f + second.g * first.b.f, second.f * first.a.g + second.g * first.b.g};
}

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

/// Splits f + 2^32 g, where |f| and |g| are below 2^31.
constexpr Row unpack(Word packed) {
  const auto f = static_cast<Word>(static_cast<std::int32_t>(packed));
  return {f, static_cast<Word>(static_cast<std::int64_t>(packed - f) >> 32)};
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
    const Word value_change = swap.keep(a ^ b);
    const Word row_change = swap.keep(row_a ^ row_b);
    b ^= value_change;
    row_b ^= row_change;
    a = ((a ^ value_change) - odd.keep(b)) >> 1;
    row_a = (row_a ^ row_change) - odd.keep(row_b);
    row_b <<= 1;
    flips ^= (b + 2) >> 1;  // 2 is not a square for b = 3 or 5 mod 8
  }
  return {unpack(row_a), unpack(row_b)};
}

/// f a + g b in two's complement.
template <std::size_t N>
constexpr Limbs<N + 1> combine(const Row& row, const Limbs<N>& a, const Limbs<N>& b) {
  const auto product = [](const Limbs<N>& value, Word factor) {
    const Mask negative = Mask::from_top_bit(factor);
    return negate_if(negative, multiply_wide(value, Limbs<1>{negate_if(negative, factor)}));
  };
  Limbs<N + 1> sum = product(a, row.f);
  add_to(sum, product(b, row.g));
  return sum;
}

template <std::size_t N>
struct State {
  Limbs<N> a;
  Limbs<N> b;
  Word flips = 0;

  constexpr Transition run_round() {
    const Limbs<2> approximations = approximate(a, b);
    const Transition steps = run_steps(approximations[0], approximations[1], flips);
    const Limbs<N + 1> wide_a = combine(steps.a, a, b);
    const Limbs<N + 1> wide_b = combine(steps.b, a, b);
    // A comparison that the approximations got wrong leaves a negative value.
    const Mask a_negative = Mask::from_top_bit(wide_a[N]);
    const Mask b_negative = Mask::from_top_bit(wide_b[N]);
    a = negate_if(a_negative, shift_right<kStepsPerRound>(slice<N>(wide_a), wide_a[N]));
    b = negate_if(b_negative, shift_right<kStepsPerRound>(slice<N>(wide_b), wide_b[N]));
    flips ^= a_negative.keep(b[0]);  // -1 is not a square for b = 3 mod 4
    return {{negate_if(a_negative, steps.a.f), negate_if(a_negative, steps.a.g)},
            {negate_if(b_negative, steps.b.f), negate_if(b_negative, steps.b.g)}};
  }
};

/// (f u + g v) / 2^58 mod m, for the row of two rounds.
template <std::size_t N>
constexpr Limbs<N> combine_mod(const Row& row, const Limbs<N>& u, const Limbs<N>& v, const Modulus<N>& m) {
  constexpr unsigned kShift = 2 * kStepsPerRound;
  Limbs<N + 1> sum = combine(row, u, v);
  const Word multiple = (sum[0] * m.minus_inverse) & ((Word{1} << kShift) - 1);
  add_to(sum, multiply_wide(m.value, Limbs<1>{multiple}));
  // |f u + g v| < 2^58 m, so the exact quotient lies strictly between -m and 2m.
  const Mask negative = Mask::from_top_bit(sum[N]);
  sum = shift_right<kShift>(sum, negative.keep(~Word{0}));
  add_to(sum, keep_if(negative, slice<N + 1>(m.value)));
  return reduce_once(slice<N>(sum), sum[N], m);
}

}  // namespace gcd

/// x/y mod m, and 0 for y = 0. Both are below m.
template <std::size_t N>
constexpr Limbs<N> divide_mod(const Limbs<N>& x, const Limbs<N>& y, const Modulus<N>& m) {
  // u y = a x and v y = b x (mod m) throughout, and b ends as 1.
  gcd::State<N> state{y, m.value};
  Limbs<N> u = x;
  Limbs<N> v{};
  for (unsigned round = 0; round < gcd::rounds_for(m.bits); round += 2) {
    const gcd::Transition first = state.run_round();
    const gcd::Transition second = state.run_round();
    const Limbs<N> next_u = gcd::combine_mod(gcd::then(first, second.a), u, v, m);
    v = gcd::combine_mod(gcd::then(first, second.b), u, v, m);
    u = next_u;
  }
  return v;
}

/// Whether y, which is below m, is a square mod m. Zero is one.
template <std::size_t N>
constexpr Mask is_square_mod(const Limbs<N>& y, const Modulus<N>& m) {
  gcd::State<N> state{y, m.value};
  for (unsigned round = 0; round < gcd::rounds_for(m.bits); ++round) {
    state.run_round();
  }
  return ~Mask::from_low_bit(state.flips >> 1) | is_zero(y);
}

}  // namespace oddcurve::internal
