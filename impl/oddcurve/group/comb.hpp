// Multiplication by a Comb, over single field elements or over lanes.
#pragma once

#include "oddcurve/formula/convert.hpp"
#include "oddcurve/group/digits.hpp"
#include "oddcurve/group/generator_rows.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

template <class Parameters>
constexpr Comb<Parameters::kWords> generator_comb() {
  return {Parameters::kGeneratorTable, kDigitsPerRow};
}

/// With zeros up to a whole number of eights of rows, in any of the tables.
using CombDigits = Digits<64>;

/// For k < r.
template <std::size_t N>
CombDigits comb_digits(const Limbs<N>& k) {
  return signed_digits<kWindowBits, sizeof(CombDigits)>(k);
}

/// The sum of the entries that `term(step, column, out)` writes, for the steps below `steps`, of which there
/// is at least one.
template <class Law, class Term>
[[gnu::noinline]] typename Law::Element sum_of_column(std::size_t steps, unsigned column, const Term& term) {
  using F = typename Law::F;
  // Each entry is read one step ahead, so that the addition does not wait for it. Two places take turns,
  // which saves a copy.
  std::array<AffineXU<F>, 2> entries;
  term(0, column, entries[0]);
  auto sum = convert<Fractional<F>>(Law::curve(), entries[0]);
  if (steps > 1) {
    term(1, column, entries[1]);
  }
  for (std::size_t step = 1; step < steps; ++step) {
    if (step + 1 < steps) {
      term(step + 1, column, entries[(step + 1) % 2]);
    }
    Law::add_entry(sum, entries[step % 2]);
  }
  return Law::from_fractional(sum);
}

/// The sum of 32^column times each such entry, over the steps below `steps` and the columns below `columns`,
/// by Horner's rule.
template <class Law, class Term>
typename Law::Element sum_of_entries(std::size_t steps, unsigned columns, const Term& term) {
  typename Law::Element sum = sum_of_column<Law>(steps, columns - 1, term);
  for (unsigned column = columns - 1; column > 0; --column) {
    sum = Law::add(Law::double_n(sum, kWindowBits), sum_of_column<Law>(steps, column - 1, term));
  }
  return sum;
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
