// Watches, and can drop, each carry and final reduction of oddcurve's limb code.
//
// instrument.py rewrites a copy of the library to call this. The library itself knows nothing of it.
#pragma once

#include "fuzz/carries/marks.hpp"
#include "oddcurve/base/word.hpp"

namespace oddcheck::carries::inline ODDCURVE_TARGET {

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
    Word high = 0;
    oddcurve::internal::mul_add(a, b, 0, high);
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

}  // namespace oddcheck::carries::inline ODDCURVE_TARGET
