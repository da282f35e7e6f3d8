// The plain types that every target shares.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

// At -O2 GCC leaves short loops rolled, which keeps every limb in memory.
#define ODDCURVE_PRAGMA(text) _Pragma(#text)
#define ODDCURVE_UNROLL_BY(count) ODDCURVE_PRAGMA(GCC unroll count)
#define ODDCURVE_UNROLL ODDCURVE_UNROLL_BY(18)

namespace oddcurve::internal {

using Word = std::uint64_t;

/// An unsigned integer, least significant word first.
template <std::size_t N>
using Limbs = std::array<Word, N>;

using ByteView = std::span<const std::uint8_t>;
/// The bytes of N words.
template <std::size_t N>
using WordBytes = std::array<std::uint8_t, 8 * N>;
using Bytes32 = WordBytes<4>;

}  // namespace oddcurve::internal
