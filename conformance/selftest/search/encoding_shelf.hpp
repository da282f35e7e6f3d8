// Keeps the encodings of points that have the longest runs of equal bits.
#pragma once

#include <algorithm>
#include <set>

#include "conformance/selftest/search/finder.hpp"

namespace oddcheck::search {

/// A run counts if it fills an aligned limb of 16 bits. There is a slot for each limb, of zeros and of ones,
/// in an even and in an odd value. An end has two such sets, for runs of two bytes and for longer ones.
class EncodingShelf {
 public:
  /// It is full once each run at the top has `top_bits` bits in each parity, and each at the low end, which
  /// decides the parity, one more. All of those have the same odds.
  EncodingShelf(std::size_t width, std::size_t top_bits) : width_(width), top_bits_(top_bits) {}

  void offer(std::int64_t counter, const Number& encoding) {
    // Only the top word has bits beyond the width.
    const std::uint64_t spare_bits = ~(~std::uint64_t{0} >> (64 * encoding.size() - width_));
    std::uint64_t empty_limbs = 0;
    for (std::size_t i = 0; i < encoding.size(); ++i) {
      empty_limbs |= marks_of_empty_limbs(encoding[i]) |
                     marks_of_empty_limbs(~(encoding[i] | (i + 1 == encoding.size() ? spare_bits : 0)));
    }
    if (empty_limbs != 0) {
      measure(counter, encoding);
    }
  }

  [[nodiscard]] bool is_full() const {
    constexpr std::size_t kRunsAtEnds = 6;
    const std::size_t middle_limbs = (width_ - 1) / kLimbBits - 1;
    std::size_t done = 0;
    for (const auto& [slot, find] : finds_) {
      done += find.shape == RareShape::kZeros || find.shape == RareShape::kOnes ? 1 : 0;
    }
    return done == 4 * middle_limbs && long_enough_.size() == kRunsAtEnds;
  }

  [[nodiscard]] const Finder::Finds& finds() const { return finds_; }

 private:
  static constexpr std::size_t kLimbBits = 16;

  /// Not 0 if and only if a limb of the word is 0.
  static std::uint64_t marks_of_empty_limbs(std::uint64_t word) {
    constexpr std::uint64_t kLowestBits = 0x0001000100010001;
    return (word - kLowestBits) & ~word & (kLowestBits << (kLimbBits - 1));
  }

  void measure(std::int64_t counter, const Number& encoding) {
    const auto bit = [&](std::size_t place) { return (encoding[place / 64] >> (place % 64)) % 2; };
    for (std::size_t start = 0, end = 0; start < width_; start = end) {
      while (end < width_ && bit(end) == bit(start)) {
        ++end;
      }
      for (std::size_t limb = (start + kLimbBits - 1) / kLimbBits;
           limb * kLimbBits < width_ && std::min((limb + 1) * kLimbBits, width_) <= end; ++limb) {
        keep_run({counter, shape_of(limb, bit(start) != 0), start, end - start}, limb, bit(0));
      }
    }
  }

  [[nodiscard]] RareShape shape_of(std::size_t limb, bool ones) const {
    if (limb == 0) {
      return ones ? RareShape::kLowOnes : RareShape::kLowZeros;
    }
    if ((limb + 1) * kLimbBits >= width_) {
      return ones ? RareShape::kTopOnes : RareShape::kTopZeros;
    }
    return ones ? RareShape::kOnes : RareShape::kZeros;
  }

  void keep_run(const Find& run, std::size_t limb, std::size_t parity) {
    constexpr std::size_t kThreeBytes = 24;
    std::size_t row = limb;
    if (run.shape != RareShape::kZeros && run.shape != RareShape::kOnes) {
      const std::size_t with_fixed_bit = run.size + (limb == 0 ? 0 : 1);
      row = with_fixed_bit >= kThreeBytes ? 1 : 0;
      if (with_fixed_bit > top_bits_) {
        long_enough_.emplace(run.shape, parity);
      }
    }
    Find& best = finds_.try_emplace({run.shape, 2 * row + parity}, run).first->second;
    best = run.size > best.size ? run : best;
  }

  std::size_t width_;
  std::size_t top_bits_;
  Finder::Finds finds_;
  std::set<std::pair<RareShape, std::size_t>> long_enough_;
};

}  // namespace oddcheck::search
