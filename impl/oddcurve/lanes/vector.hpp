// Eight words side by side, and the few AVX-512 instructions that have no operator.
#pragma once

#include "oddcurve/base/invariant.hpp"
#include "oddcurve/base/scan.hpp"
#include "oddcurve/base/values.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

static_assert(sizeof(Vector) == kLanes * sizeof(Word));
using SignedVector [[gnu::vector_size(sizeof(Vector))]] = std::int64_t;

/// Half a vector. Some processors multiply two of these in the time of one whole.
using Quad [[gnu::vector_size(sizeof(Vector) / 2)]] = Word;
using SignedQuad [[gnu::vector_size(sizeof(Quad))]] = std::int64_t;

/// N vectors. Unlike those of std::array, these functions are compiled for the target.
template <std::size_t N, class AnyVector = Vector>
struct Vectors {
  [[gnu::always_inline]] AnyVector& operator[](std::size_t i) { return items[i]; }
  [[gnu::always_inline]] const AnyVector& operator[](std::size_t i) const { return items[i]; }

  AnyVector items[N];
};

[[gnu::always_inline]] inline Vector in_each_lane(Word word) { return Vector{} + word; }

/// From eight words with any alignment.
[[gnu::always_inline]] inline Vector load_vector(const void* words) {
  Vector x;
  std::memcpy(&x, words, sizeof x);
  return x;
}

[[gnu::always_inline]] inline void store_vector(void* words, Vector x) { std::memcpy(words, &x, sizeof x); }

[[gnu::always_inline]] inline Vector shift_signed(Vector x, int count) {
  return reinterpret_cast<Vector>(reinterpret_cast<SignedVector>(x) >> count);
}
[[gnu::always_inline]] inline Quad shift_signed(Quad x, int count) {
  return reinterpret_cast<Quad>(reinterpret_cast<SignedQuad>(x) >> count);
}

/// 1 in each lane that is 0, and else 0.
[[gnu::always_inline]] inline Vector one_if_zero(Vector x) { return (~x & (x - 1)) >> 63; }

// These four multiply the low 52 bits of a and b, whatever lies above them, and add one half of the 104 bits.
[[gnu::always_inline]] inline Vector add_low_product(Vector sum, Vector a, Vector b) {
  return reinterpret_cast<Vector>(_mm512_madd52lo_epu64(
      reinterpret_cast<__m512i>(sum), reinterpret_cast<__m512i>(a), reinterpret_cast<__m512i>(b)));
}
[[gnu::always_inline]] inline Vector add_high_product(Vector sum, Vector a, Vector b) {
  return reinterpret_cast<Vector>(_mm512_madd52hi_epu64(
      reinterpret_cast<__m512i>(sum), reinterpret_cast<__m512i>(a), reinterpret_cast<__m512i>(b)));
}
[[gnu::always_inline]] inline Quad add_low_product(Quad sum, Quad a, Quad b) {
  return reinterpret_cast<Quad>(_mm256_madd52lo_epu64(
      reinterpret_cast<__m256i>(sum), reinterpret_cast<__m256i>(a), reinterpret_cast<__m256i>(b)));
}
[[gnu::always_inline]] inline Quad add_high_product(Quad sum, Quad a, Quad b) {
  return reinterpret_cast<Quad>(_mm256_madd52hi_epu64(
      reinterpret_cast<__m256i>(sum), reinterpret_cast<__m256i>(a), reinterpret_cast<__m256i>(b)));
}

// These two multiply the low 32 bits of a and b, with their signs.
[[gnu::always_inline]] inline Vector short_product(Vector a, Vector b) {
  return reinterpret_cast<Vector>(
      _mm512_maskz_mul_epi32(0xFF, reinterpret_cast<__m512i>(a), reinterpret_cast<__m512i>(b)));
}
[[gnu::always_inline]] inline Quad short_product(Quad a, Quad b) {
  return reinterpret_cast<Quad>(
      _mm256_maskz_mul_epi32(0xFF, reinterpret_cast<__m256i>(a), reinterpret_cast<__m256i>(b)));
}

inline constexpr Vector kLaneNumbers{0, 1, 2, 3, 4, 5, 6, 7};

/// Each lane takes the lane of a (0 to 7) or of b (8 to 15) that it names.
[[gnu::always_inline]] inline Vector permute(Vector a, Vector b, Vector sources) {
  return reinterpret_cast<Vector>(_mm512_permutex2var_epi64(
      reinterpret_cast<__m512i>(a), reinterpret_cast<__m512i>(sources), reinterpret_cast<__m512i>(b)));
}

/// Each lane takes the lane of a that it names.
[[gnu::always_inline]] inline Vector permute(Vector a, Vector sources) {
  return reinterpret_cast<Vector>(
      _mm512_maskz_permutexvar_epi64(0xFF, reinterpret_cast<__m512i>(sources), reinterpret_cast<__m512i>(a)));
}

/// The same for the lanes that have their bit set in `kept`, which is a constant. The others get 0.
[[gnu::always_inline]] inline Vector permute_some(Vector a, Vector sources, std::uint8_t kept) {
  return reinterpret_cast<Vector>(
      _mm512_maskz_permutexvar_epi64(kept, reinterpret_cast<__m512i>(sources), reinterpret_cast<__m512i>(a)));
}
[[gnu::always_inline]] inline Quad permute_some(Quad a, Quad sources, std::uint8_t kept) {
  return reinterpret_cast<Quad>(
      _mm256_maskz_permutexvar_epi64(kept, reinterpret_cast<__m256i>(sources), reinterpret_cast<__m256i>(a)));
}

/// For checked builds: ends the program if a signed limb is above `most` in size.
template <std::size_t N>
[[gnu::noinline]] void require_sizes(const Vectors<N>& limbs, Word most) {
  Vector too_large{};
  for (std::size_t i = 0; i < N; ++i) {
    too_large |= reinterpret_cast<Vector>(limbs[i] + most > 2 * most);
  }
  const auto any = reinterpret_cast<__m512i>(too_large);
  require(_mm512_test_epi64_mask(any, any) == 0);
}

/// Lane j of vector i becomes lane i of vector j. Each round exchanges one bit of i with that of j.
ODDCURVE_INLINED_UNLESS_SMALL inline void transpose(Vectors<kLanes>& rows) {
  ODDCURVE_UNROLL
  for (unsigned bit = 1; bit < kLanes; bit *= 2) {
    const Vector sources = (kLaneNumbers & ~Word{bit}) + (kLaneNumbers & bit) * (kLanes / bit);
    ODDCURVE_UNROLL
    for (std::size_t row = 0; row < kLanes; ++row) {
      if ((row & bit) == 0) {
        const Vector first = rows[row];
        rows[row] = permute(first, rows[row + bit], sources);
        rows[row + bit] = permute(first, rows[row + bit], sources + bit);
      }
    }
  }
}

/// A Mask for each lane. It is a vector, since the compiler would fold a mask register into loads.
class LaneMask {
 public:
  static LaneMask from_low_bit(Vector x) { return LaneMask(opaque(0 - (x & 1))); }
  static LaneMask from_top_bit(Vector x) { return LaneMask(opaque(shift_signed(x, 63))); }
  /// For values below 2^63. A comparison would give a mask register, and when GCC is short of registers it
  /// makes a vector of that by loading a constant under the mask.
  static LaneMask if_equal(Vector a, Vector b) { return from_top_bit((a ^ b) - 1); }

  [[nodiscard]] Vector keep(Vector x) const { return x & bits_; }
  [[nodiscard]] Vector select(Vector if_true, Vector if_false) const {
    return if_false ^ keep(if_true ^ if_false);
  }
  [[nodiscard]] Mask lane(std::size_t i) const { return Mask::from_low_bit(bits_[i]); }

  LaneMask operator~() const { return LaneMask(~bits_); }
  LaneMask operator&(const LaneMask& other) const { return LaneMask(bits_ & other.bits_); }
  LaneMask operator|(const LaneMask& other) const { return LaneMask(bits_ | other.bits_); }

  // Not trivial, so that it is passed in memory by code with AVX-512 and without alike.
  LaneMask(const LaneMask& other) : bits_(other.bits_) {}
  LaneMask& operator=(const LaneMask&) = default;

 private:
  explicit LaneMask(Vector bits) : bits_(bits) {}

  Vector bits_;
};

/// Questions about a field in lanes are rare, so they are put to the lanes one by one.
template <class F, class Question>
LaneMask ask_each_lane(const F& x, const Question& question) {
  const auto singles = x.scatter();
  Vector answers{};
  for (std::size_t lane = 0; lane < kLanes; ++lane) {
    answers[lane] = question(singles[lane]).keep(1);
  }
  return LaneMask::from_low_bit(answers);
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
