#include "conformance/generators/values/boundaries.hpp"

#include "conformance/core/base/format.hpp"

namespace oddcheck {
namespace {

constexpr int kTiny = 48;

/// A modulus that is far from a power of 2 has no small c, and the bands then only need to be short.
Integer folded_constant(const Range& range) {
  constexpr int kLongestBand = 1 << 20;
  return std::clamp(range.offset(), Integer(kTiny), Integer(kLongestBand));
}

}  // namespace

Integer Boundary::draw(const Range& range, Random& random) const {
  Integer anchor;
  if (bit != 0) {
    const Integer most = range.modulus() >> bit;
    const Integer step =
        random_below(random, std::max(Integer(1), multiples == Multiples::kAny ? most : Integer(most / 16)));
    anchor = (multiples == Multiples::kHighest ? Integer(most - step) : Integer(1 + step)) << bit;
  }
  return mod(anchor + least + random_below(random, end - least), range.modulus());
}

std::vector<Boundary> boundaries_at_zero(const Range& range) {
  const Integer c = folded_constant(range);
  return {
      {"tiny", 0, 1, kTiny, true},
      {"under c", 0, kTiny, c + 1},
      {"c to 2c", 0, c, 2 * c, true},
      {"just under 2c", 0, 2 * c - kTiny, 2 * c},
      {"just over 2c", 0, 2 * c, 2 * c + kTiny},
      {"2c to 4c", 0, 2 * c, 4 * c},
      {"4c to 64c", 0, 4 * c, 64 * c},
      {"minus tiny", 0, -kTiny, 0},
      {"-c to 0", 0, -c, 0, true},
      {"-4c to -c", 0, -4 * c, -c},
  };
}

std::vector<Boundary> boundaries_at_limbs(const Range& range) {
  const Integer c = folded_constant(range);
  const std::size_t bits = range.bits();
  std::vector<Boundary> all;
  const auto add = [&](std::size_t bit, bool with_all_bands) {
    if (bit == 0 || bit >= bit_length(range.modulus())) {
      return;
    }
    all.push_back({fmt::format("over j*2^{}", bit), bit, 0, c});
    all.push_back({fmt::format("under j*2^{}", bit), bit, -c, 0});
    if (with_all_bands) {
      all.push_back({fmt::format("c over j*2^{}", bit), bit, c, 2 * c});
    }
  };
  // A carry into the top limb has come through all the others, so the top boundary of each radix stands for
  // most.
  add(bits - std::min<std::size_t>(bits, 32), true);
  add((bits - 1) / 64 * 64, true);
  add(bits / 2, false);
  add((bits - 2) / 51 * 51, false);
  return all;
}

std::vector<Boundary> boundaries_of_folds(const Range& range) {
  using enum Boundary::Multiples;
  constexpr std::size_t kShortestTopLimb = 16;
  if (bit_length(range.modulus()) <= 2 * kShortestTopLimb) {
    return {};
  }
  const Integer c = folded_constant(range);
  const std::size_t bit = range.bits() - kShortestTopLimb;
  // A sum is small when it has wrapped, and a difference is large. The result is held as v, or as v + q,
  // which ends c lower. The first two bands are each within 2c of the boundary in one of those forms at
  // least, and the last is in both.
  return {{fmt::format("over j*2^{}", bit), bit, 0, c, false, kLowest},
          {fmt::format("c over j*2^{}", bit), bit, c, 2 * c, false, kLowest},
          {fmt::format("under j*2^{}", bit), bit, -c, 0, false, kHighest}};
}

std::vector<std::size_t> product_boundaries(const Range& range) {
  std::vector<std::size_t> bits;
  for (const std::size_t below_top : {32U, 64U, 128U, 192U}) {
    if (range.bits() > below_top) {
      bits.push_back(2 * range.bits() - below_top);
    }
  }
  return bits;
}

std::optional<Integer> factor_to_boundary(const Range& range, const std::optional<Integer>& other,
                                          std::size_t bit, bool is_over, Random& random) {
  const Integer most = ((range.modulus() - 1) * other.value_or(range.modulus() - 1)) >> bit;
  if (most == 0) {
    return std::nullopt;
  }
  const Integer product = ((1 + random_below(random, most)) << bit) - 1;
  return (other ? product / *other : sqrt(product)) + (is_over ? 1 : 0);
}

}  // namespace oddcheck
