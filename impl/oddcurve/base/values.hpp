// The form in which scalars and elements pass between the interface and a backend. They are plain words, with
// no constructor or method, so that no code is shared between targets.
#pragma once

#include "oddcurve/base/bytes.hpp"

namespace oddcurve::internal {

/// E, Z, U and T, each any N words. Neither E nor Z of an element is 0 in the field, so words that are all 0
/// are free to stand for the neutral, and do.
template <std::size_t N>
using PointWords = std::array<Limbs<N>, 4>;

// Those of the groups with 32 bytes. A scalar of any group is held as its value below r.
using ScalarWords = Limbs<4>;
using ElementWords = PointWords<4>;

/// 1 or 0, and possibly secret.
using Flag = Word;

template <std::size_t N>
[[gnu::visibility("hidden")]] inline constexpr PointWords<N> kNeutralWords{{{1}, {1}, {}, {}}};

/// The number of words in an AVX-512 vector.
inline constexpr std::size_t kLanes = 8;

/// Takes four elements of a field modulo 2^255 - C to their `root_up_to_unit` of field/root.hpp, side by
/// side.
using FourRoots = void (*)(std::array<Limbs<4>, 4>& values);

}  // namespace oddcurve::internal
