#include "conformance/generators/steering/word_polynomial.hpp"

#include <bit>
#include <functional>

namespace oddcheck::words {
namespace {

/// With the lowest degree first, and one coefficient fewer than the modulus has.
using Remainder = std::vector<Words>;

class QuotientRing {
 public:
  explicit QuotientRing(const std::vector<Integer>& monic) {
    for (const Integer& coefficient : std::span(monic).first(monic.size() - 1)) {
      top_power_.emplace_back(scaled(of(coefficient), kP - 1));
    }
  }

  [[nodiscard]] Remainder constant(const Words& c) const {
    Remainder f(top_power_.size());
    f[0] = c;
    return f;
  }

  [[nodiscard]] Remainder product(const Remainder& f, const Remainder& g) const {
    std::vector<ElementSum> whole(f.size() + g.size() - 1);
    const bool is_square = &f == &g;
    for (std::size_t j = 0; j < g.size(); ++j) {
      const ElementSum::Factor factor(g[j]);
      const ElementSum::Factor off_diagonal =
          is_square && j > 0 ? ElementSum::Factor(plus(g[j], g[j])) : factor;
      for (std::size_t i = 0; i < (is_square ? j + 1 : f.size()); ++i) {
        whole[i + j].add_product(f[i], i == j ? factor : off_diagonal);
      }
    }
    for (; whole.size() > top_power_.size(); whole.pop_back()) {
      const Words top = whole.back().reduced();
      const std::size_t lowest = whole.size() - 1 - top_power_.size();
      for (std::size_t j = 0; j < top_power_.size(); ++j) {
        whole[lowest + j].add_product(top, top_power_[j]);
      }
    }
    Remainder result(whole.size());
    std::transform(whole.begin(), whole.end(), result.begin(), std::mem_fn(&ElementSum::reduced));
    return result;
  }

  /// f^p, given v^p. The power of a sum is the sum of the powers.
  [[nodiscard]] Remainder raised_to_p(const Remainder& f, const Remainder& v_to_p) const {
    Remainder result = constant(conjugate(f.back()));
    for (std::size_t i = f.size() - 1; i-- > 0;) {
      result = product(result, v_to_p);
      result[0] = plus(result[0], conjugate(f[i]));
    }
    return result;
  }

 private:
  /// What v to the modulus's degree is equal to.
  std::vector<ElementSum::Factor> top_power_;
};

}  // namespace

// (q - 1)/2 is (p - 1)/2 times 1 + p + p^2 + p^3 + p^4, so one power of 63 bits does the work of one of 319.
std::vector<Integer> character_of_linear(const Integer& shift, const std::vector<Integer>& monic) {
  constexpr Word kHalf = (kP - 1) / 2;
  const QuotientRing ring(monic);
  const Remainder linear{of(shift), Words{1}};
  Remainder half_power = ring.constant({1});
  for (auto position = static_cast<std::size_t>(std::bit_width(kHalf)); position-- > 0;) {
    half_power = ring.product(half_power, half_power);
    half_power = (kHalf & bit(position)) != 0 ? ring.product(half_power, linear) : half_power;
  }
  Remainder v_to_p = ring.product(ring.product(half_power, half_power), linear);
  v_to_p[0] = plus(v_to_p[0], scaled(conjugate(of(shift)), kP - 1));
  Remainder character = half_power;
  for (std::size_t i = 1; i < kPlaces; ++i) {
    character = ring.product(ring.raised_to_p(character, v_to_p), half_power);
  }
  std::vector<Integer> coefficients;
  std::transform(character.begin(), character.end(), std::back_inserter(coefficients), number_of);
  return coefficients;
}

}  // namespace oddcheck::words
