// Two ways to read the x and u of `multiple` times the base of a row of a generator's table. Both are 0 for
// the multiple 0.
#pragma once

#include "oddcurve/base/scan.hpp"
#include "oddcurve/group/generator_table.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// Reads the whole row.
struct ScanRow {
  [[gnu::always_inline]] static std::array<Limbs<4>, 2> read(const GeneratorRow& row, Word multiple) {
    return scan<4>(row, GeneratorEntry{}, multiple);
  }

  [[gnu::always_inline]] static std::array<Limbs<5>, 2> read(const GeneratorRowGfp5& row, Word multiple) {
    return std::bit_cast<std::array<Limbs<5>, 2>>(scan_columns(row, multiple));
  }
};

struct IndexRowVartime {
  static std::array<Limbs<4>, 2> read(const GeneratorRow& row, Word multiple) {
    static constexpr GeneratorEntry kNeutral{};
    const GeneratorEntry& entry = multiple == 0 ? kNeutral : row[static_cast<std::size_t>(multiple - 1)];
    return std::bit_cast<std::array<Limbs<4>, 2>>(entry);
  }

  static std::array<Limbs<5>, 2> read(const GeneratorRowGfp5& row, Word multiple) {
    std::array<Limbs<5>, 2> entry{};
    for (std::size_t k = 0; multiple != 0 && k < row.size(); ++k) {
      entry[k / 5][k % 5] = row[k][static_cast<std::size_t>(multiple - 1)];
    }
    return entry;
  }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
