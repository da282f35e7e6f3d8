// Division modulo an odd prime, by the constant-time GCD of Bernstein and Yang (IACR ePrint 2019/266).
//
// One divstep on (delta, a, b), a odd, gives (1 - delta, b, (b - a)/2) if delta > 0 and b is odd, and else
// (1 + delta, a, (b + (b mod 2) a)/2). It looks at low bits only. From delta = 1/2, b reaches 0 within
// (45907 d + 26313)/19929 steps for values of d bits, as Wuille computed for libsecp256k1: 591 for d = 256.
//
// The packing of run_divsteps, where 20 steps carry a value and its row of the matrix in one word, is the
// idea of s2n-bignum's word_divstep59 (github.com/awslabs/s2n-bignum).
#pragma once

#include "oddcurve/field/gcd_invariants.hpp"
#include "oddcurve/field/gcd_rows.hpp"
#include "oddcurve/field/gcd_steps.hpp"
#include "oddcurve/field/modular.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {
namespace gcd {

/// The most for which a value and its row fit one word. A batch is three such runs.
inline constexpr unsigned kDivstepsPerRun = 20;
inline constexpr unsigned kDivstepsPerBatch = 3 * kDivstepsPerRun;

/// The bound above, rounded up.
constexpr unsigned divsteps_needed(unsigned bits) { return (45907 * bits + 26313 + 19928) / 19929; }

constexpr Word shift_signed(Word word, unsigned count) {
  return static_cast<Word>(static_cast<std::int64_t>(word) >> count);
}

/// Reads x - 2^21 f - 2^42 g, where |x| < 2^20 and -2^20 < f <= 2^20.
constexpr Row row_beside_value(Word packed) {
  const Word rounded = packed + (Word{1} << 20) + (Word{1} << 41);
  return {(Word{1} << 20) - ((rounded >> 21) & ((Word{1} << 21) - 1)), 0 - shift_signed(rounded, 42)};
}

/// Uses up 20 low bits of a and b. A step is linear, so the rows ride in the upper bits of the same two
/// words. They start negative, so that a sum, which is at most twice the larger start in size, stays within a
/// word. f is never -2^20: a row other than (2^20, 0) is a row of b times a power of 2, and b's g is always
/// odd.
[[gnu::always_inline]] inline Transition run_divsteps(Word& counter, Word& a, Word& b) {
  constexpr Word kUsedBits = (Word{1} << kDivstepsPerRun) - 1;
  Word packed_a = (a & kUsedBits) - (Word{1} << 41);
  Word packed_b = (b & kUsedBits) - (Word{1} << 62);
  ODDCURVE_UNROLL_UNLESS_SMALL(20)
  for (unsigned step = 0; step < kDivstepsPerRun; ++step) {
    divstep(counter, packed_a, packed_b);
  }
  const Transition run{row_beside_value(packed_a), row_beside_value(packed_b)};
  const Word next_a = (run.a.f * a + run.a.g * b) >> kDivstepsPerRun;
  b = (run.b.f * a + run.b.g * b) >> kDivstepsPerRun;
  a = next_a;
  return run;
}

/// The row that applies `first`, and then `second` to its results.
constexpr Row then(const Transition& first, const Row& second) {
  return {second.f * first.a.f + second.g * first.b.f, second.f * first.a.g + second.g * first.b.g};
}

/// The transition of 60 divsteps, which the low words of a and b decide.
[[gnu::always_inline]] inline Transition run_batch(Word& counter, Word low_a, Word low_b) {
  Transition batch{{1, 0}, {0, 1}};
  ODDCURVE_UNROLL_BY(1)
  for (unsigned done = 0; done < kDivstepsPerBatch; done += kDivstepsPerRun) {
    const Transition run = run_divsteps(counter, low_a, low_b);
    batch = {then(batch, run.a), then(batch, run.b)};
  }
  return batch;
}

/// The exact quotient by 2^60 of a value in two's complement.
template <std::size_t N>
constexpr Limbs<N> drop_batch(const Limbs<N>& value) {
  if constexpr (kAssertsInvariants) {
    require(value[0] % (Word{1} << kDivstepsPerBatch) == 0);
  }
  return shift_right<kDivstepsPerBatch>(value, Mask::from_top_bit(value[N - 1]).keep(~Word{0}));
}

/// (f a + g b) / 2^60, where the last limb of each value is its sign.
template <std::size_t M>
ODDCURVE_CALLED_IF_SMALL constexpr Limbs<M> combine_signed(const Row& row, const Limbs<M>& a,
                                                           const Limbs<M>& b) {
  Limbs<M> sum = combine(row, slice<M - 1>(a), slice<M - 1>(b));
  sum[M - 1] += row.f * a[M - 1] + row.g * b[M - 1];
  return drop_batch(sum);
}

/// (f u + g v) / 2^60 mod m.
template <std::size_t N>
ODDCURVE_CALLED_IF_SMALL constexpr Limbs<N> combine_mod(const Row& row, const Limbs<N>& u, const Limbs<N>& v,
                                                        const Modulus<N>& m) {
  Limbs<N + 1> sum = combine(row, u, v);
  const Word multiple = (sum[0] * m.minus_inverse) & ((Word{1} << kDivstepsPerBatch) - 1);
  add_to(sum, multiply_wide(m.value, Limbs<1>{multiple}));
  // |f u + g v| < 2^60 m, so the quotient lies strictly between -m and 2m.
  sum = drop_batch(sum);
  add_to(sum, keep_if(Mask::from_top_bit(sum[N]), slice<N + 1>(m.value)));
  return reduce_once(slice<N>(sum), sum[N], m);
}

}  // namespace gcd

/// x/y mod the prime m, and 0 for y = 0. Both are below m.
///
/// It starts from (a, b) = (m, y) and (u, v) = (0, x). These hold after each batch, and a checked build
/// asserts them:
///   - a is odd, and neither a nor b is above m in size;
///   - u and v are below m, with u y = a x and v y = b x mod m;
///   - the rows of the batch have |f| + |g| <= 2^60, and the divisions by 2^60 are exact.
/// At the end b = 0, so a is the GCD up to its sign. For y != 0 that is 1, which makes u = x/y or -x/y.
template <std::size_t N>
[[gnu::flatten, gnu::noinline]] Limbs<N> divide_mod(const Limbs<N>& x, const Limbs<N>& y,
                                                    const Modulus<N>& m) {
  using namespace gcd;
  if constexpr (kAssertsInvariants) {
    require_reduced_vartime(x, m);
    require_reduced_vartime(y, m);
  }
  // The extra limb holds the sign.
  Limbs<N + 1> a = slice<N + 1>(m.value);
  Limbs<N + 1> b = slice<N + 1>(y);
  Limbs<N> u{};
  Limbs<N> v = x;
  Word counter = ~Word{0};  // delta = 1/2
  const unsigned needed = divsteps_needed(m.bits);
  for (unsigned steps = 0; steps < needed; steps += kDivstepsPerBatch) {
    const Transition batch = run_batch(counter, a[0], b[0]);
    const Limbs<N + 1> next_a = combine_signed(batch.a, a, b);
    b = combine_signed(batch.b, a, b);
    a = next_a;
    const Limbs<N> next_u = combine_mod(batch.a, u, v, m);
    v = combine_mod(batch.b, u, v, m);
    u = next_u;
    if constexpr (kAssertsInvariants) {
      require(a[0] % 2 == 1);
      require_row_bounds_vartime(batch, kDivstepsPerBatch);
      require_division_invariant_vartime(a, u, x, y, m);
      require_division_invariant_vartime(b, v, x, y, m);
    }
  }
  if constexpr (kAssertsInvariants) {
    require_ended_vartime(b, negate_if(Mask::from_top_bit(a[N]), a), y, m);
  }
  return select(Mask::from_top_bit(a[N]), subtract_mod({}, u, m), u);
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
