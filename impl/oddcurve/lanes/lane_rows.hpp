// Reads eight entries of a generator's table into the lanes. Vector k of a result has word k of each entry:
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
    std::memcpy(&words[k], &row[k], sizeof(Vector));
    std::memcpy(&upper[k], &row[8 + k], sizeof(Vector));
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
template <class Reader>
Vectors<8> words_of_eight_rows(const GeneratorTable& table, std::size_t first_row, const LaneDigits& digits) {
  Vectors<8> words;
  ODDCURVE_UNROLL
  for (std::size_t lane = 0; lane < kLanes; ++lane) {
    const GeneratorRow& row = table[std::min(first_row + lane, table.size() - 1)];
    const auto entry = Reader::read(row, SplitDigit(digits[lane]).magnitude);
    std::memcpy(&words[lane], &entry, sizeof(Vector));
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
    Vectors<2> entries;
    std::memcpy(&entries[0], &row[k][0], sizeof(Vector));
    std::memcpy(&entries[1], &row[k][kLanes], sizeof(Vector));
    words[k] |= wanted.keep(permute(entries[0], entries[1], magnitude - 1));
  }
}

inline Vectors<10> words_of_one_row(const GeneratorRowGfp5& row, const LaneDigits& digits) {
  const Vector magnitude = split_digits(digits).magnitude;
  Vectors<10> words{};
  take_from_row(words, row, ~LaneMask::if_equal(magnitude, Vector{}), magnitude);
  return words;
}

/// Indexing would be no faster, so every Reader takes this way.
template <class Reader>
Vectors<10> words_of_eight_rows(const GeneratorTableGfp5& table, std::size_t first_row,
                                const LaneDigits& digits) {
  static_assert(std::tuple_size_v<GeneratorTableGfp5> % kLanes == 0);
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
