// Tables of multiples: those of each generator, and that of a prepared element. tools/make_tables.cpp writes
// the files generator_table_*.cpp.
#pragma once

#include <type_traits>

#include "oddcurve/base/bytes.hpp"

namespace oddcurve::internal {

/// The orders of 255e and 255s are below 2^254 + 2^126, so the digit at bit 250 is at most 16 with its carry,
/// and is the last.
inline constexpr unsigned kScalarDigits = 51;

/// Row i serves this many digits of a scalar: its entry j is (j + 1) 32^(kDigitsPerRow i) G.
#if defined(ODDCURVE_SMALL_TABLES)
inline constexpr unsigned kDigitsPerRow = 8;
#else
inline constexpr unsigned kDigitsPerRow = 1;
#endif
inline constexpr unsigned kGeneratorRows = (kScalarDigits + kDigitsPerRow - 1) / kDigitsPerRow;

/// x and then u, reduced. One entry is one cache line.
using GeneratorEntry = Limbs<8>;
using GeneratorRow = std::array<GeneratorEntry, 16>;
using GeneratorTable = std::array<GeneratorRow, kGeneratorRows>;
static_assert(sizeof(GeneratorTable) < (kDigitsPerRow == 1 ? 128 : 8) * std::size_t{1024});

extern const GeneratorTable kGeneratorTable255e;
extern const GeneratorTable kGeneratorTable255s;

/// The order of ecGFp5 is below 2^319, so the digit at bit 315 is at most 16 with its carry, and is the last.
inline constexpr unsigned kScalarDigitsGfp5 = 64;

/// An entry of ten words would fit no vector, so here the entries are the columns: item k of a row has word k
/// of all 16 entries.
using GeneratorRowGfp5 = std::array<Limbs<16>, 10>;
using GeneratorTableGfp5 = std::array<GeneratorRowGfp5, kScalarDigitsGfp5 / kDigitsPerRow>;

extern const GeneratorTableGfp5 kGeneratorTableGfp5;

/// A row for a field of N words.
template <std::size_t N>
using TableRow = std::conditional_t<N == 4, GeneratorRow, GeneratorRowGfp5>;

/// Any table of multiples of a point P: entry j of row i is (j + 1) 32^(digits_per_row i) P. A product takes
/// five doublings for each digit of a row but the first.
template <std::size_t N>
struct Comb {
  std::span<const TableRow<N>> rows;
  unsigned digits_per_row;
};

/// The same in every build, since the public headers state the size of this table.
inline constexpr unsigned kPreparedDigitsPerRow = 4;
/// One of zeros is that of the neutral.
template <std::size_t N>
using PreparedTable =
    std::array<TableRow<N>, ((N == 4 ? kScalarDigits : kScalarDigitsGfp5) - 1) / kPreparedDigitsPerRow + 1>;

}  // namespace oddcurve::internal
