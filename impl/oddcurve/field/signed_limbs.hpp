// Signed integers in limbs of 60 bits, on which the division applies its matrices. Products of such limbs are
// summed with no chain of carries, and a division by 2^60 only drops a limb.
#pragma once

#include "oddcurve/base/invariant.hpp"
#include "oddcurve/base/limbs.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET::gcd {

inline constexpr unsigned kSignedLimbBits = 60;
inline constexpr Word kSignedLimbMask = (Word{1} << kSignedLimbBits) - 1;

constexpr Word shift_signed(Word word, unsigned count) {
  return static_cast<Word>(static_cast<std::int64_t>(word) >> count);
}

/// A value of at most 2^(64 N + 1) in size. The last limb is in two's complement, and the others are below
/// 2^60.
template <std::size_t N>
struct SignedLimbs {
  static constexpr std::size_t kCount = 64 * N / kSignedLimbBits + 1;
  static_assert(kCount == N + 1);

  ODDCURVE_CALLED_IF_SMALL static constexpr SignedLimbs from_words(const Limbs<N>& words) {
    SignedLimbs value{{words[0] & kSignedLimbMask}};
    ODDCURVE_UNROLL
    for (std::size_t i = 1; i < kCount; ++i) {
      value.limbs[i] = (words[i - 1] >> (64 - 4 * i) | (i < N ? words[i] << 4 * i : 0)) & kSignedLimbMask;
    }
    return value;
  }

  /// In two's complement.
  [[nodiscard]] constexpr Limbs<N + 1> to_words() const {
    Limbs<N + 1> words{};
    ODDCURVE_UNROLL
    for (std::size_t i = 0; i < N; ++i) {
      words[i] = limbs[i] >> 4 * i | limbs[i + 1] << (kSignedLimbBits - 4 * i);
    }
    words[N] = shift_signed(limbs[N], 4 * N);
    return words;
  }

  [[nodiscard]] constexpr Mask is_negative() const { return Mask::from_top_bit(limbs[N]); }

  Limbs<kCount> limbs;
};

#if ODDCURVE_USES_HALF_WORDS
/// A sum of products of signed words, in two's complement.
using SignedSum = Limbs<2>;

ODDCURVE_CALLED_IF_SMALL constexpr void add_signed_product(SignedSum& sum, Word x, Word y) {
  Word high = 0;
  sum[0] = mul_add(x, y, sum[0], high);
  // Read without its sign, a negative factor is 2^64 too large.
  sum[1] += high - Mask::from_top_bit(x).keep(y) - Mask::from_top_bit(y).keep(x);
}
constexpr Word low_word(const SignedSum& sum) { return sum[0]; }
constexpr SignedSum carry_of(const SignedSum& sum) {
  return shift_right<kSignedLimbBits>(sum, shift_signed(sum[1], 63));
}
#else
__extension__ using SignedSum = __int128;

constexpr void add_signed_product(SignedSum& sum, Word x, Word y) {
  sum += SignedSum{static_cast<std::int64_t>(x)} * static_cast<std::int64_t>(y);
}
constexpr Word low_word(SignedSum sum) { return static_cast<Word>(sum); }
constexpr SignedSum carry_of(SignedSum sum) { return sum >> kSignedLimbBits; }
#endif

/// Writes the sum of each factor times its value, over 2^60, which must divide it. The sizes of the factors
/// sum to less than 2^63.
template <std::size_t N, std::size_t Terms>
constexpr void write_combination(const Limbs<Terms>& factors,
                                 const std::array<const SignedLimbs<N>*, Terms>& values,
                                 SignedLimbs<N>& out) {
  SignedSum sum{};
  ODDCURVE_UNROLL_UNLESS_SMALL(16)
  for (std::size_t i = 0; i <= N; ++i) {
    ODDCURVE_UNROLL
    for (std::size_t term = 0; term < Terms; ++term) {
      add_signed_product(sum, factors[term], values[term]->limbs[i]);
    }
    if (i > 0) {
      out.limbs[i - 1] = low_word(sum) & kSignedLimbMask;
    } else if constexpr (kAssertsInvariants) {
      require((low_word(sum) & kSignedLimbMask) == 0);
    }
    sum = carry_of(sum);
  }
  out.limbs[N] = low_word(sum);
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET::gcd
