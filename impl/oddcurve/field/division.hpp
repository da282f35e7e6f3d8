// Division modulo an odd prime, by the constant-time GCD of Bernstein and Yang (IACR ePrint 2019/266).
//
// One divstep on (delta, a, b), a odd, gives (1 - delta, b, (b - a)/2) if delta > 0 and b is odd, and else
// (1 + delta, a, (b + (b mod 2) a)/2). It looks at low bits only. From delta = 1/2, b reaches 0 within
// (45907 d + 26313)/19929 steps for values of d bits, as Wuille computed for libsecp256k1: 591 for d = 256.
//
// The packing of run_divsteps, where 20 steps carry a value and its row of the matrix in one word, is the
// idea of s2n-bignum's word_divstep59 (github.com/awslabs/s2n-bignum). combine_mod and residue follow
// libsecp256k1's modinv64 (github.com/bitcoin-core/secp256k1).
#pragma once

#include "oddcurve/field/gcd_invariants.hpp"
#include "oddcurve/field/gcd_rows.hpp"
#include "oddcurve/field/gcd_steps.hpp"
#include "oddcurve/field/modular.hpp"
#include "oddcurve/field/signed_limbs.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {
namespace gcd {

/// The most for which a value and its row fit one word. A batch is three such runs.
inline constexpr unsigned kDivstepsPerRun = 20;
inline constexpr unsigned kDivstepsPerBatch = 3 * kDivstepsPerRun;
static_assert(kDivstepsPerBatch == kSignedLimbBits);

/// The bound above. Even a public division is avoided, since a trace under QEMU cannot tell it from a secret
/// one.
constexpr bool are_enough_divsteps(unsigned steps, unsigned bits) {
  return 19929 * steps >= 45907 * bits + 26313;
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

/// The transition of 60 divsteps, which the low limbs of a and b decide.
[[gnu::always_inline]] inline Transition run_batch(Word& counter, Word low_a, Word low_b) {
  Transition batch{{1, 0}, {0, 1}};
  ODDCURVE_UNROLL_BY(1)
  for (unsigned done = 0; done < kDivstepsPerBatch; done += kDivstepsPerRun) {
    const Transition run = run_divsteps(counter, low_a, low_b);
    batch = {then(batch, run.a), then(batch, run.b)};
  }
  return batch;
}

/// One moment of a division.
template <std::size_t N>
struct Division {
  SignedLimbs<N> a, b, u, v;
};

/// (f a + g b) / 2^60
template <std::size_t N>
[[gnu::flatten, gnu::noinline]] void combine_values(const Row& row, const Division<N>& old,
                                                    SignedLimbs<N>& out) {
  write_combination<N, 2>({row.f, row.g}, {&old.a, &old.b}, out);
}

/// (f u + g v) / 2^60 mod m. The operands and the result lie strictly between -2m and m.
///
/// This is libsecp256k1's update of d and e, which are our u and v: both the range, which saves a reduction,
/// and the choice of the multiple of m.
template <std::size_t N>
[[gnu::flatten, gnu::noinline]] void combine_mod(const Row& row, const Division<N>& old,
                                                 const SignedLimbs<N>& m, Word minus_inverse,
                                                 SignedLimbs<N>& out) {
  // This multiple adds m to a negative u or v, so that the sum is below 2^60 m in size.
  Word multiple = old.u.is_negative().keep(row.f) + old.v.is_negative().keep(row.g);
  // Less than 2^60 m is then taken off, to make the sum divisible.
  multiple -=
      (multiple - (row.f * old.u.limbs[0] + row.g * old.v.limbs[0]) * minus_inverse) & kSignedLimbMask;
  write_combination<N, 3>({row.f, row.g, multiple}, {&old.u, &old.v, &m}, out);
}

/// A value strictly between -2m and m, or its negative, mod m.
template <std::size_t N>
constexpr Limbs<N> residue(const SignedLimbs<N>& value, const Modulus<N>& m,
                           Mask is_negated = Mask::from_low_bit(0)) {
  const auto raised = [&m](Limbs<N + 1> words) {
    add_to(words, keep_if(Mask::from_top_bit(words[N]), slice<N + 1>(m.value)));
    return words;
  };
  const Limbs<N + 1> words = raised(negate_if(is_negated, raised(value.to_words())));
  if constexpr (kAssertsInvariants) {
    require(words[N] == 0);
  }
  return slice<N>(words);
}

}  // namespace gcd

/// x/y mod the prime m, and 0 for y = 0. Both are below m.
///
/// It starts from (a, b) = (m, y) and (u, v) = (0, x). These hold after each batch, and a checked build
/// asserts them:
///   - a is odd, and neither a nor b is above m in size;
///   - u and v lie between -2m and m, with u y = a x and v y = b x mod m;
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
  using Signed = SignedLimbs<N>;
  const Signed modulus = Signed::from_words(m.value);
  // Two places take turns, since a copy would wait for the stores that it reads.
  std::array<Division<N>, 2> places;
  Division<N>* now = places.data();
  Division<N>* old = &places[1];
  *now = {modulus, Signed::from_words(y), {}, Signed::from_words(x)};
  Word counter = ~Word{0};  // delta = 1/2
  for (unsigned steps = 0; !are_enough_divsteps(steps, m.bits); steps += kDivstepsPerBatch) {
    std::swap(now, old);
    const Transition batch = run_batch(counter, old->a.limbs[0], old->b.limbs[0]);
    combine_values(batch.a, *old, now->a);
    combine_values(batch.b, *old, now->b);
    combine_mod(batch.a, *old, modulus, m.minus_inverse, now->u);
    combine_mod(batch.b, *old, modulus, m.minus_inverse, now->v);
    if constexpr (kAssertsInvariants) {
      require(now->a.limbs[0] % 2 == 1);
      require_row_bounds_vartime(batch, kDivstepsPerBatch);
      require_division_invariant_vartime(now->a.to_words(), residue(now->u, m), x, y, m);
      require_division_invariant_vartime(now->b.to_words(), residue(now->v, m), x, y, m);
    }
  }
  const Mask is_negated = now->a.is_negative();
  if constexpr (kAssertsInvariants) {
    require_ended_vartime(now->b.to_words(), negate_if(is_negated, now->a.to_words()), y, m);
  }
  return residue(now->u, m, is_negated);
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
