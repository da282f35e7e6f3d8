// Division modulo an odd prime, by the constant-time GCD of Bernstein and Yang (IACR ePrint 2019/266).
//
// One divstep on (delta, a, b), a odd, gives (1 - delta, b, (b - a)/2) if delta > 0 and b is odd, and else
// (1 + delta, a, (b + (b mod 2) a)/2). It looks at low bits only. From delta = 1/2, b reaches 0 within
// (45907 d + 26313)/19929 steps for values of d bits, as Wuille computed for libsecp256k1: 591 for d = 256.
#pragma once

#include "oddcurve/field/gcd_rows.hpp"
#include "oddcurve/field/modular.hpp"

namespace oddcurve::internal {
namespace gcd {

/// The most whose rows fit half a word each. A batch is two such runs.
inline constexpr unsigned kDivstepsPerRun = 30;
inline constexpr unsigned kDivstepsPerBatch = 2 * kDivstepsPerRun;

/// `counter` is -delta - 1/2, so that its sign bit says whether delta > 0. Each step uses up a low bit of a
/// and b.
constexpr Transition run_divsteps(Word& counter, Word& a, Word& b) {
  Word row_a = 1;
  Word row_b = Word{1} << 32;
  for (unsigned step = 0; step < kDivstepsPerRun; ++step) {
    const Mask positive = Mask::from_top_bit(counter);
    const Mask odd = Mask::from_low_bit(b);
    const Mask swap = odd & positive;
    const Word sum = b + odd.keep(negate_if(positive, a));
    row_b += odd.keep(negate_if(positive, row_a));
    counter = (counter ^ swap.keep(~Word{0})) - 1;
    a += swap.keep(sum);
    row_a = (row_a + swap.keep(row_b)) << 1;
    b = sum >> 1;
  }
  return {unpack(row_a), unpack(row_b)};
}

constexpr Row then(const Transition& first, const Row& second) {
  return {second.f * first.a.f + second.g * first.b.f, second.f * first.a.g + second.g * first.b.g};
}

/// The exact quotient by 2^60 of a value in two's complement.
template <std::size_t N>
constexpr Limbs<N> drop_batch(const Limbs<N>& value) {
  return shift_right<kDivstepsPerBatch>(value, Mask::from_top_bit(value[N - 1]).keep(~Word{0}));
}

/// (f a + g b) / 2^60, where the last limb of each value is its sign.
template <std::size_t M>
constexpr Limbs<M> combine_signed(const Row& row, const Limbs<M>& a, const Limbs<M>& b) {
  Limbs<M> sum = combine(row, slice<M - 1>(a), slice<M - 1>(b));
  sum[M - 1] += row.f * a[M - 1] + row.g * b[M - 1];
  return drop_batch(sum);
}

/// (f u + g v) / 2^60 mod m.
template <std::size_t N>
constexpr Limbs<N> combine_mod(const Row& row, const Limbs<N>& u, const Limbs<N>& v, const Modulus<N>& m) {
  Limbs<N + 1> sum = combine(row, u, v);
  const Word multiple = (sum[0] * m.minus_inverse) & ((Word{1} << kDivstepsPerBatch) - 1);
  add_to(sum, multiply_wide(m.value, Limbs<1>{multiple}));
  // |f u + g v| < 2^60 m, so the quotient lies strictly between -m and 2m.
  sum = drop_batch(sum);
  add_to(sum, keep_if(Mask::from_top_bit(sum[N]), slice<N + 1>(m.value)));
  return reduce_once(slice<N>(sum), sum[N], m);
}

}  // namespace gcd

/// x/y mod m, and 0 for y = 0. Both are below m.
template <std::size_t N>
constexpr Limbs<N> divide_mod(const Limbs<N>& x, const Limbs<N>& y, const Modulus<N>& m) {
  using namespace gcd;
  // u y = a x and v y = b x (mod m) throughout, and a ends as 1 or -1. The extra limb holds the sign.
  Limbs<N + 1> a = slice<N + 1>(m.value);
  Limbs<N + 1> b = slice<N + 1>(y);
  Limbs<N> u{};
  Limbs<N> v = x;
  Word counter = ~Word{0};
  for (unsigned steps = 0; 19929 * steps < 45907 * m.bits + 26313; steps += kDivstepsPerBatch) {
    Word low_a = a[0];
    Word low_b = b[0];
    const Transition first = run_divsteps(counter, low_a, low_b);
    const Transition second = run_divsteps(counter, low_a, low_b);
    const Transition batch{then(first, second.a), then(first, second.b)};
    const Limbs<N + 1> next_a = combine_signed(batch.a, a, b);
    b = combine_signed(batch.b, a, b);
    a = next_a;
    const Limbs<N> next_u = combine_mod(batch.a, u, v, m);
    v = combine_mod(batch.b, u, v, m);
    u = next_u;
  }
  return select(Mask::from_top_bit(a[N]), subtract_mod({}, u, m), u);
}

}  // namespace oddcurve::internal
