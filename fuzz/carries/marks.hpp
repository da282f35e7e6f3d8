// Where the outcomes of each carry of oddcurve are noted. It knows nothing of the library.
//
// A site is a call in the source. A place is a site together with the loop counters i and j at the operation,
// so each limb of an addition, and each of the products of a multiplication, is a place of its own.
#pragma once

#include <array>
#include <cstdint>
#include <type_traits>

namespace oddcheck::carries {

using Word = std::uint64_t;

inline constexpr unsigned kMaxSites = 256;
inline constexpr unsigned kMaxI = 8;
inline constexpr unsigned kMaxJ = 5;
inline constexpr unsigned kPlaces = kMaxSites * kMaxI * kMaxJ;

/// A carry passes through a limb of all ones. The last two give the fuzzer a slope towards that.
enum Outcome : unsigned { kAbsent, kPresent, kAfter16Ones, kAfter40Ones, kOutcomes };

extern "C" {
/// The outcomes since they were last collected. The assembly writes here too.
[[gnu::visibility("hidden")]] extern std::uint8_t oddcheck_carry_marks[kPlaces * kOutcomes];
/// The place whose carry or reduction is dropped, from ODDCHECK_DROP in the environment; or 0.
[[gnu::visibility("hidden")]] extern unsigned oddcheck_dropped_place;
/// The site of the call to a helper of limbs.hpp that is under way; or 0.
[[gnu::visibility("hidden"), gnu::tls_model("initial-exec")]] extern __thread unsigned oddcheck_calling_site;
}

/// Returns whether the place is dropped.
[[gnu::always_inline]] constexpr bool mark(unsigned site, std::size_t i, std::size_t j, bool present,
                                           Word closeness) {
  if (std::is_constant_evaluated()) {
    return false;
  }
  // A field chosen at run time may have more limbs. Its last ones share a place.
  const std::size_t place =
      (std::size_t{site} * kMaxI + (i < kMaxI ? i : kMaxI - 1)) * kMaxJ + (j < kMaxJ ? j : kMaxJ - 1);
  std::uint8_t* marks = oddcheck_carry_marks + place * kOutcomes;
  marks[present] = 1;
  marks[kAfter16Ones] |= static_cast<std::uint8_t>(~closeness >> 48 == 0);
  marks[kAfter40Ones] |= static_cast<std::uint8_t>(~closeness >> 24 == 0);
#ifdef ODDCHECK_DROPS_CARRIES
  return place == oddcheck_dropped_place;
#else
  return false;
#endif
}

/// For a carry that is a value of its own: one word, two, or a vector of them.
template <class Carry>
[[gnu::always_inline]] constexpr Carry passed_on(unsigned site, std::size_t i, std::size_t j, Carry carry) {
  Word any = 0;
  if constexpr (sizeof(Carry) == sizeof(Word)) {
    any = carry;
  } else if constexpr (sizeof(Carry) == 2 * sizeof(Word)) {
    any = carry != Carry{};
  } else {
    any = carry[0] | carry[1] | carry[2] | carry[3];
    if constexpr (sizeof(Carry) == 8 * sizeof(Word)) {
      any |= carry[4] | carry[5] | carry[6] | carry[7];
    }
  }
  return mark(site, i, j, any != 0, 0) ? Carry{} : carry;
}

}  // namespace oddcheck::carries

namespace oddcurve::internal {

/// The loop counters of an operation that is in no loop.
inline constexpr std::size_t i = 0;
inline constexpr std::size_t j = 0;

}  // namespace oddcurve::internal
