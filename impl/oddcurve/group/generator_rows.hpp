// Reads and writes the entries of a table of multiples. An entry is the x and the u of a point, and both are
// 0 for the multiple 0.
#pragma once

#include "oddcurve/base/scan.hpp"
#include "oddcurve/group/generator_table.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

enum class Reading {
  kScan,          ///< reads the whole row
  kIndexVartime,  ///< reads only the entry that is wanted
};

template <std::size_t N>
using EntryWords = std::array<Limbs<N>, 2>;

inline const GeneratorEntry& entry_vartime(const GeneratorRow& row, Word multiple) {
  static constexpr GeneratorEntry kNeutral{};
  return multiple == 0 ? kNeutral : row[static_cast<std::size_t>(multiple - 1)];
}

/// `multiple` times the base of the row.
[[gnu::always_inline]] inline EntryWords<4> read_entry(const GeneratorRow& row, Word multiple,
                                                       Reading reading) {
  if (reading == Reading::kScan) {
    return scan<4>(row, GeneratorEntry{}, multiple);
  }
  return std::bit_cast<EntryWords<4>>(entry_vartime(row, multiple));
}

[[gnu::always_inline]] inline EntryWords<5> read_entry(const GeneratorRowGfp5& row, Word multiple,
                                                       Reading reading) {
  if (reading == Reading::kScan) {
    return std::bit_cast<EntryWords<5>>(scan_columns(row, multiple));
  }
  Limbs<10> words{};
  for (std::size_t k = 0; multiple != 0 && k < row.size(); ++k) {
    words[k] = row[k][static_cast<std::size_t>(multiple - 1)];
  }
  return std::bit_cast<EntryWords<5>>(words);
}

/// For a multiple from 1 up.
inline void write_entry(GeneratorRow& row, std::size_t multiple, const EntryWords<4>& entry) {
  row[multiple - 1] = std::bit_cast<GeneratorEntry>(entry);
}

inline void write_entry(GeneratorRowGfp5& row, std::size_t multiple, const EntryWords<5>& entry) {
  const auto words = std::bit_cast<Limbs<10>>(entry);
  for (std::size_t k = 0; k < row.size(); ++k) {
    row[k][multiple - 1] = words[k];
  }
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
