// The field of ecGFp5: polynomials in z modulo z^5 - 3, with coefficients modulo p = 2^64 - 2^32 + 1.
#pragma once

#include "oddcurve/field/field.hpp"
#include "oddcurve/field/goldilocks.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// Held as five words, from the constant coefficient up. Each is any word with the right residue.
/// quintic_powers.hpp has the rest of what makes it a Field.
class Quintic {
 public:
  static constexpr std::size_t kDegree = 5;
  /// z^5
  static constexpr std::uint32_t kWrap = 3;

  /// See formula/points.hpp.
  static constexpr bool prefers_products() { return true; }

  constexpr Quintic() = default;
  // Copies go word by word, for the reason that Field255 gives.
  explicit constexpr Quintic(const Limbs<5>& words)
      : words_{words[0], words[1], words[2], words[3], words[4]} {}
  constexpr Quintic(const Quintic& other) : Quintic(other.words_) {}
  // NOLINTNEXTLINE(cert-oop54-cpp): it holds no resource
  constexpr Quintic& operator=(const Quintic& other) {
    ODDCURVE_UNROLL
    for (std::size_t k = 0; k < kDegree; ++k) {
      words_[k] = other.words_[k];
    }
    return *this;
  }

  /// The element whose coefficient k is `coefficient(k)`, where k is a std::integral_constant.
  template <class Function>
  [[gnu::always_inline]] static Quintic from_each(const Function& coefficient) {
    return Quintic({coefficient(Index<0>{}), coefficient(Index<1>{}), coefficient(Index<2>{}),
                    coefficient(Index<3>{}), coefficient(Index<4>{})});
  }

  /// Any 40 bytes, with each word taken mod p.
  static constexpr Quintic from_bytes(std::span<const std::uint8_t, 40> bytes) {
    return Quintic(limbs_from_bytes<5>(bytes));
  }

  /// Refuses a value that has any word from p up.
  static Checked<Quintic> decode(std::span<const std::uint8_t, 40> bytes) {
    const Quintic x = from_bytes(bytes);
    return {x, x.is_reduced()};
  }

  [[nodiscard]] Mask is_reduced() const {
    Mask all = Mask::from_low_bit(1);
    for (const Word word : words_) {
      all = all & is_less(Limbs<1>{word}, goldilocks::kModulus.value);
    }
    return all;
  }

  [[nodiscard]] constexpr const Limbs<5>& limbs() const { return words_; }
  constexpr Word operator[](std::size_t k) const { return words_[k]; }

  /// Each coefficient in 0..p-1.
  [[nodiscard, gnu::flatten, gnu::noinline]] Limbs<5> reduced() const {
    return from_each([this](std::size_t k) { return goldilocks::reduced(words_[k]); }).words_;
  }

  [[nodiscard]] WordBytes<5> encode() const { return limbs_to_bytes(reduced()); }

  /// Times N z: see linear.hpp.
  template <std::uint32_t N>
  ODDCURVE_CALLED_IF_SMALL [[nodiscard, gnu::flatten]] Quintic times_z() const {
    static_assert(N <= UINT32_MAX / kWrap);
    return from_each([this](std::size_t k) {
      return goldilocks::multiply_small(words_[(k + kDegree - 1) % kDegree], k == 0 ? kWrap * N : N);
    });
  }

 private:
  template <std::size_t K>
  using Index = std::integral_constant<std::size_t, K>;

  Limbs<5> words_{};
};

// From half words even a sum is too long to repeat at each use.
#if ODDCURVE_USES_HALF_WORDS || ODDCURVE_SMALL_CODE
#define ODDCURVE_QUINTIC_SUM [[gnu::flatten, gnu::noinline]] inline
#else
#define ODDCURVE_QUINTIC_SUM [[gnu::flatten]] inline
#endif

// Not friends within the class: GCC would compile those without the target's instructions.
ODDCURVE_QUINTIC_SUM Quintic operator+(const Quintic& x, const Quintic& y) {
  return Quintic::from_each([&](std::size_t k) { return goldilocks::add(x[k], y[k]); });
}
ODDCURVE_QUINTIC_SUM Quintic operator-(const Quintic& x, const Quintic& y) {
  return Quintic::from_each([&](std::size_t k) { return goldilocks::subtract(x[k], y[k]); });
}
inline Quintic operator-(const Quintic& x) { return Quintic() - x; }
ODDCURVE_QUINTIC_SUM Quintic multiply_small(const Quintic& x, std::uint32_t factor) {
  return Quintic::from_each([&](std::size_t k) { return goldilocks::multiply_small(x[k], factor); });
}
inline Quintic half(const Quintic& x) {
  return Quintic::from_each([&](std::size_t k) { return goldilocks::half(x[k]); });
}

/// 3y: what a coefficient of y counts for in a term of degree 5 or more.
[[gnu::always_inline]] inline Word wrapped_coefficient(Word y) {
  return goldilocks::multiply_small(y, Quintic::kWrap);
}

/// Coefficient k sums x[i] y[k - i], where an index below 0 wraps around. It is reduced once, as a whole.
[[gnu::flatten, gnu::noinline]] inline Quintic operator*(const Quintic& x, const Quintic& y) {
  const Quintic wrapped =
      Quintic::from_each([&](std::size_t k) { return k == 0 ? 0 : wrapped_coefficient(y[k]); });
  return Quintic::from_each([&](auto k) {
    goldilocks::Column sum = goldilocks::column_of(x[0], y[k]);
    ODDCURVE_UNROLL
    for (std::size_t i = 1; i < Quintic::kDegree; ++i) {
      goldilocks::accumulate(sum, x[i], i <= k ? y[k - i] : wrapped[k + Quintic::kDegree - i]);
    }
    return goldilocks::reduce(sum);
  });
}

/// The two coefficients in term `distance` of coefficient k of a square. Term 0 is a square itself, and terms
/// 1 and 2 count twice.
struct SquareTerm {
  constexpr SquareTerm(std::size_t k, std::size_t distance) {
    const std::size_t centre = 3 * k;  // 3 is 1/2 modulo 5
    const std::size_t above = (centre + distance) % Quintic::kDegree;
    const std::size_t below = (centre + Quintic::kDegree - distance) % Quintic::kDegree;
    lesser = std::min(above, below);
    greater = std::max(above, below);
    wraps = lesser + greater >= Quintic::kDegree;
  }

  std::size_t lesser, greater;
  bool wraps;
};

/// Takes 15 products of words.
[[gnu::flatten, gnu::noinline]] inline Quintic square(const Quintic& x) {
  // In a term that wraps, the greater index is 3 or 4.
  const Quintic wrapped =
      Quintic::from_each([&](std::size_t k) { return k < 3 ? 0 : wrapped_coefficient(x[k]); });
  const auto second = [&](const SquareTerm& term) { return (term.wraps ? wrapped : x)[term.greater]; };
  return Quintic::from_each([&]<class K>(K /*k*/) {
    constexpr SquareTerm kMiddle(K::value, 0);
    constexpr SquareTerm kNear(K::value, 1);
    constexpr SquareTerm kFar(K::value, 2);
    goldilocks::Column sum = goldilocks::column_of(x[kNear.lesser], second(kNear));
    goldilocks::accumulate(sum, x[kFar.lesser], second(kFar));
    goldilocks::double_column(sum);
    goldilocks::accumulate(sum, x[kMiddle.lesser], second(kMiddle));
    return goldilocks::reduce(sum);
  });
}

inline Quintic zero_like(const Quintic& /*x*/) { return {}; }
inline Quintic one_like(const Quintic& /*x*/) { return Quintic({1}); }
ODDCURVE_CALLED_IF_SMALL inline Quintic select(Mask mask, const Quintic& if_true, const Quintic& if_false) {
  return Quintic(select(mask, if_true.limbs(), if_false.limbs()));
}
inline Mask is_zero(const Quintic& x) { return is_zero(x.reduced()); }

/// Whether the first coefficient other than 0 is odd.
inline Mask is_negative(const Quintic& x) {
  Word first = 0;
  for (const Word coefficient : x.reduced()) {
    first |= Mask::if_zero(first).keep(coefficient);
  }
  return Mask::from_low_bit(first);
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
