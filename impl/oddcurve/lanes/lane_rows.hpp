// Reads eight entries of a table of multiples into the lanes. Vector k of a result has word k of each entry:
// those of x, and then those of u. The multiple 0 gives zeros.
#pragma once

#include "oddcurve/group/generator_rows.hpp"
#include "oddcurve/group/window.hpp"
#include "oddcurve/lanes/vector.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

using LaneDigits = std::array<Digit, kLanes>;

struct SplitDigits {
  LaneMask negative;
  Vector magnitude;
};

inline SplitDigits split_digits(const LaneDigits& digits) {
  const auto digit =
      reinterpret_cast<Vector>(_mm512_maskz_cvtepi8_epi64(0xFF, _mm_loadu_si64(digits.data())));
  const LaneMask negative = LaneMask::from_top_bit(digit);
  return {negative, negative.select(0 - digit, digit)};
}

/// The whole row fits 16 registers, and a permutation picks from those.
inline Vectors<8> words_of_one_row(const GeneratorRow& row, const LaneDigits& digits) {
  Vectors<8> words;
  Vectors<8> upper;
  ODDCURVE_UNROLL
  for (std::size_t k = 0; k < 8; ++k) {
    words[k] = load_vector(&row[k]);
    upper[k] = load_vector(&row[8 + k]);
  }
  transpose(words);
  transpose(upper);
  const Vector magnitude = split_digits(digits).magnitude;
  const LaneMask is_entry = ~LaneMask::if_equal(magnitude, Vector{});
  ODDCURVE_UNROLL
  for (std::size_t k = 0; k < 8; ++k) {
    words[k] = is_entry.keep(permute(words[k], upper[k], magnitude - 1));
  }
  return words;
}

/// Lane i reads row `first_row` + i. Past the last row every digit is 0.
inline Vectors<8> words_of_eight_rows(std::span<const GeneratorRow> table, std::size_t first_row,
                                      const LaneDigits& digits, Reading reading) {
  const Vector magnitude = split_digits(digits).magnitude;
  const auto row = [&](std::size_t lane) -> auto& {
    return table[std::min(first_row + lane, table.size() - 1)];
  };
  Vectors<8> words{};
  if (reading == Reading::kScan || kHasSmallCode) {
    // The masks of all eight rows are computed at once. Each is then spread over a vector as it is loaded.
    alignas(Vector) std::array<Limbs<kLanes>, kWindowEntries> masks;
    for (std::size_t j = 0; j < kWindowEntries; ++j) {
      store_vector(&masks[j], LaneMask::if_equal(magnitude, in_each_lane(j + 1)).keep(~Vector{}));
    }
    asm("" : "+m"(masks));
    // The table is larger than the first cache, so it is read in the order in which it lies.
    for (std::size_t lane = 0; lane < kLanes && first_row + lane < table.size(); ++lane) {
      Vectors<2> found{};
      ODDCURVE_UNROLL_UNLESS_SMALL(16)
      for (std::size_t j = 0; j < kWindowEntries; ++j) {
        found[j % 2] |= load_vector(&row(lane)[j]) & masks[j][lane];
      }
      words[lane] = found[0] | found[1];
    }
  } else {
    ODDCURVE_UNROLL
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      words[lane] = load_vector(&entry_vartime(row(lane), magnitude[lane]));
    }
  }
  transpose(words);
  return words;
}

/// Fills the lanes of `words` that `wanted` has, which are 0 so far. One word of all 16 entries fits two
/// registers, and a permutation picks from those.
inline void take_from_row(Vectors<10>& words, const GeneratorRowGfp5& row, const LaneMask& wanted,
                          Vector magnitude) {
  ODDCURVE_UNROLL
  for (std::size_t k = 0; k < row.size(); ++k) {
    words[k] |= wanted.keep(permute(load_vector(&row[k][0]), load_vector(&row[k][kLanes]), magnitude - 1));
  }
}

inline Vectors<10> words_of_one_row(const GeneratorRowGfp5& row, const LaneDigits& digits) {
  const Vector magnitude = split_digits(digits).magnitude;
  Vectors<10> words{};
  take_from_row(words, row, ~LaneMask::if_equal(magnitude, Vector{}), magnitude);
  return words;
}

/// The table has whole eights of rows. Indexing would be no faster, so it is always scanned.
inline Vectors<10> words_of_eight_rows(std::span<const GeneratorRowGfp5> table, std::size_t first_row,
                                       const LaneDigits& digits, Reading /*reading*/) {
  const Vector magnitude = split_digits(digits).magnitude;
  const LaneMask is_entry = ~LaneMask::if_equal(magnitude, Vector{});
  Vectors<10> words{};
  for (std::size_t lane = 0; lane < kLanes; ++lane) {
    const LaneMask is_own = LaneMask::if_equal(kLaneNumbers, in_each_lane(lane));
    take_from_row(words, table[first_row + lane], is_own & is_entry, magnitude);
  }
  return words;
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
