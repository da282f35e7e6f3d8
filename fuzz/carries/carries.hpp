// Watches, and can drop, each carry and final reduction of oddcurve's limb code.
//
// instrument.py rewrites a copy of the library to call this. The library itself knows nothing of it.
//
// A site is a call in the source. A place is a site together with the loop counters i and j at the operation,
// so each limb of an addition, and each of the 16 products of a multiplication, is a place of its own.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstdio>
#include <type_traits>

#include "oddcurve/base/word.hpp"

namespace oddcheck::carries {

using oddcurve::internal::Word;

inline constexpr unsigned kMaxSites = 160;
inline constexpr unsigned kMaxI = 8;
inline constexpr unsigned kMaxJ = 4;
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

/// Adds the marks to the outcomes of this process, and clears them. With `as_feedback`, also shows them to
/// libFuzzer.
void collect_outcomes(bool as_feedback);
void forget_outcomes();
/// A line for each place that has run: its number, its site, "file:line", i, j, and whether the carry was
/// absent and present, with tabs between.
void write_outcomes(std::FILE* file);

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

/// For an operation inside a helper of limbs.hpp.
[[gnu::always_inline]] constexpr unsigned caller_or(unsigned own_site) {
  return !std::is_constant_evaluated() && oddcheck_calling_site != 0 ? oddcheck_calling_site : own_site;
}

/// Stands in for add_carry, sub_borrow and mul_add.
struct Operation {
  unsigned site;
  std::size_t i, j;

  [[gnu::always_inline]] constexpr Word add_carry(Word a, Word b, Word& carry) const {
    const Word sum = oddcurve::internal::add_carry(a, b, carry);
    carry = mark(site, i, j, carry != 0, sum) ? 0 : carry;
    return sum;
  }

  [[gnu::always_inline]] constexpr Word sub_borrow(Word a, Word b, Word& borrow) const {
    const Word difference = oddcurve::internal::sub_borrow(a, b, borrow);
    borrow = mark(site, i, j, borrow != 0, ~difference) ? 0 : borrow;
    return difference;
  }

  /// Its carry is what the two additions bring to the high word of the product.
  [[gnu::always_inline]] constexpr Word mul_add(Word a, Word b, Word c, Word& carry) const {
    const auto high = static_cast<Word>((oddcurve::internal::DoubleWord{a} * b) >> 64);
    const Word low = oddcurve::internal::mul_add(a, b, c, carry);
    carry = mark(site, i, j, carry != high, low) ? high : carry;
    return low;
  }
};

/// Charges the operations inside a call to a helper of limbs.hpp to the site of that call. The call's
/// arguments may hold such calls too.
template <class Call>
[[gnu::always_inline]] constexpr auto called_from(unsigned site, const Call& call) {
  if (std::is_constant_evaluated()) {
    return call();
  }
  const unsigned outer = oddcheck_calling_site;
  oddcheck_calling_site = site;
  const auto result = call();
  oddcheck_calling_site = outer;
  return result;
}

/// A reduction is present when it changes the limbs. Dropping it returns them as they came.
template <class Limbs>
[[gnu::always_inline]] constexpr Limbs reduction(unsigned site, const Limbs& before, const Limbs& after) {
  Word changes = 0;
  for (std::size_t k = 0; k < before.size(); ++k) {
    changes |= before[k] ^ after[k];
  }
  return mark(site, 0, 0, changes != 0, 0) ? before : after;
}

}  // namespace oddcheck::carries
