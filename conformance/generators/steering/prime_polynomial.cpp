#include "conformance/generators/steering/prime_polynomial.hpp"

#include "conformance/generators/values/words.hpp"

namespace oddcheck {
namespace {

/// Sums of products modulo a q of at most N words, with one reduction for each sum. A value x is held as
/// x R mod q, after Montgomery. R is 2^(64 (N + 1)), whose spare word makes room for the length of a sum.
template <std::size_t N>
class LazyResidues {
 public:
  using Held = std::array<words::Word, N>;
  /// Column i counts in units of 2^(64 i).
  using Sum = std::array<words::ProductSum, 2 * N + 2>;

  explicit LazyResidues(const Integer& q)
      : q_(q),
        q_words_(split(q)),
        minus_inverse_(split(reference::inverse_mod(-q, reference::power_of_two(64)))[0]) {}

  [[nodiscard]] Held held(const Integer& x) const { return split(reference::mod(x << (64 * (N + 1)), q_)); }

  [[nodiscard]] Integer value(const Held& x) const {
    Sum sum{};
    add_product(sum, x, {1});
    const Held plain = reduced(sum);
    Integer number;
    mpz_import(number.backend().data(), N, -1, sizeof(words::Word), 0, 0, plain.data());
    return number;
  }

  static void add_product(Sum& sum, const Held& x, const Held& y) {
#pragma GCC unroll 7
    for (std::size_t k = 0; k < 2 * N - 1; ++k) {
      words::ProductSum column = sum[k];
#pragma GCC unroll 4
      for (std::size_t i = 0; i < N; ++i) {
        if (i <= k && k - i < N) {
          column.add(words::Wide{x[i]} * y[k - i]);
        }
      }
      sum[k] = column;
    }
  }

  /// The sum over R. Adding multiples of q clears its low N + 1 words, and what is left is below 2 q.
  [[nodiscard]] Held reduced(const Sum& sum) const {
    std::array<words::Word, 2 * N + 2> digits{};  // those multiples, and then what is left
    words::Wide carry = 0;
#pragma GCC unroll 10
    for (std::size_t k = 0; k < digits.size(); ++k) {
      words::ProductSum column = sum[k];
#pragma GCC unroll 4
      for (std::size_t j = N - 1; j > 0; --j) {
        if (j <= k && k - j <= N) {
          column.add(words::Wide{digits[k - j]} * q_words_[j]);
        }
      }
      column.add(carry);
      digits[k] = static_cast<words::Word>(column.low);
      if (k <= N) {
        digits[k] *= minus_inverse_;
        column.add(words::Wide{digits[k]} * q_words_[0]);
      }
      carry = (words::Wide{column.overflows} << 64) | (column.low >> 64);
    }
    Held left{};
    std::copy_n(digits.begin() + N + 1, N, left.begin());
    if (digits.back() != 0 || mpn_cmp(left.data(), q_words_.data(), N) >= 0) {
      mpn_sub_n(left.data(), left.data(), q_words_.data(), N);
    }
    return left;
  }

  [[nodiscard]] Held doubled(Held x) const {
    if (mpn_add_n(x.data(), x.data(), x.data(), N) != 0 || mpn_cmp(x.data(), q_words_.data(), N) >= 0) {
      mpn_sub_n(x.data(), x.data(), q_words_.data(), N);
    }
    return x;
  }

 private:
  static Held split(const Integer& x) {
    Held digits{};
    mpz_export(digits.data(), nullptr, -1, sizeof(words::Word), 0, 0, x.backend().data());
    return digits;
  }

  Integer q_;
  Held q_words_;
  words::Word minus_inverse_;  ///< -1/q mod 2^64
};

template <std::size_t N>
std::vector<Integer> character_in_words(const std::vector<Integer>& monic, const Integer& q) {
  using Residues = LazyResidues<N>;
  const Residues residues(q);
  const std::size_t degree = monic.size() - 1;
  std::vector<typename Residues::Held> top_power;  // what v^degree is equal to
  top_power.reserve(degree);
  for (const Integer& coefficient : std::span(monic).first(degree)) {
    top_power.push_back(residues.held(-coefficient));
  }
  std::vector<typename Residues::Held> power(degree);
  power[0] = residues.held(1);
  std::vector<typename Residues::Sum> square(2 * degree);
  const Integer exponent = q / 2;
  for (auto bit = static_cast<unsigned>(reference::bit_length(exponent)); bit-- > 0;) {
    const std::size_t times_v = bit_test(exponent, bit) ? 1 : 0;
    std::fill(square.begin(), square.end(), typename Residues::Sum{});
    for (std::size_t i = 0; i < degree; ++i) {
      const typename Residues::Held twice = residues.doubled(power[i]);
      for (std::size_t j = i; j < degree; ++j) {
        Residues::add_product(square[i + j + times_v], i == j ? power[i] : twice, power[j]);
      }
    }
    for (std::size_t i = 2 * degree - 1 + times_v; i-- > degree;) {
      const typename Residues::Held top = residues.reduced(square[i]);
      for (std::size_t j = 0; j < degree; ++j) {
        Residues::add_product(square[i - degree + j], top, top_power[j]);
      }
    }
    for (std::size_t i = 0; i < degree; ++i) {
      power[i] = residues.reduced(square[i]);
    }
  }
  std::vector<Integer> coefficients;
  coefficients.reserve(degree);
  for (const typename Residues::Held& coefficient : power) {
    coefficients.push_back(residues.value(coefficient));
  }
  return coefficients;
}

}  // namespace

std::vector<Integer> character_of_unknown(const std::vector<Integer>& monic, const Integer& q) {
  const std::size_t length = (reference::bit_length(q) + 63) / 64;
  if (length <= 4) {
    return character_in_words<4>(monic, q);
  }
  return length <= 9 ? character_in_words<9>(monic, q) : character_in_words<kMaxCurveBits / 64>(monic, q);
}

}  // namespace oddcheck
