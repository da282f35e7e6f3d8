// Multiples of the generator. tools/make_tables.cpp writes generator_tables.cpp and
// generator_table_gfp5.cpp.
#pragma once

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

}  // namespace oddcurve::internal
