// A scalar as the signed digits that a multiplication reads.
#pragma once

#include "oddcurve/group/endomorphism.hpp"
#include "oddcurve/group/generator_rows.hpp"
#include "oddcurve/group/window.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// One run of digits, or with an endomorphism two: k = parts[0] + mu parts[1].
template <class Parameters, unsigned Bits>
struct Multiplier {
  static constexpr std::size_t kParts = Parameters::kHasEndomorphism ? 2 : 1;
  static constexpr std::size_t kLength =
      digits_for(Parameters::kHasEndomorphism ? HalfScalar::kBits : Parameters::kScalarBits, Bits);

  /// For k < r.
  explicit Multiplier(const Limbs<Parameters::kWords>& k) {
    if constexpr (Parameters::kHasEndomorphism) {
      static_assert(Parameters::kOrder.value == lattice::kOrder.value, "split_scalar is for another curve");
      const std::array<HalfScalar, 2> halves = split_scalar(k);
      for (std::size_t h = 0; h < 2; ++h) {
        recode<Bits>(limbs_to_bytes(halves[h].magnitude), parts[h]);
        for (Digit& digit : parts[h]) {
          digit = static_cast<Digit>(negate_if(halves[h].negative, static_cast<Word>(std::int64_t{digit})));
        }
      }
    } else {
      recode<Bits>(limbs_to_bytes(k), parts[0]);
    }
  }

  std::array<std::array<Digit, kLength>, kParts> parts;
};

template <class Parameters>
inline constexpr unsigned kRowsOf =
    std::tuple_size_v<std::remove_cvref_t<decltype(Parameters::kGeneratorTable)>>;

/// For a generator's table of this many rows, with zeros up to a whole number of eights of rows.
template <unsigned Rows>
using GeneratorDigits = std::array<Digit, std::size_t{(Rows + 7) / 8} * 8 * kDigitsPerRow>;

/// For k < r.
template <unsigned Rows, std::size_t N>
inline GeneratorDigits<Rows> generator_digits(const Limbs<N>& k) {
  GeneratorDigits<Rows> digits;
  recode(limbs_to_bytes(k), digits);
  return digits;
}

/// Adds to `sum` the entries `term(step, column)`, for the steps from `first` to below `steps`.
template <class Law, class Term>
[[gnu::always_inline]] inline void add_column(Fractional<typename Law::F>& sum, const Term& term,
                                              unsigned column, unsigned first, unsigned steps) {
  if (first == steps) {
    return;
  }
  // Each entry is read one step ahead, so that the addition does not wait for it. Two places take turns,
  // which saves a copy.
  std::array<AffineXU<typename Law::F>, 2> entries;
  entries[first % 2] = term(first, column);
  for (unsigned step = first; step < steps; ++step) {
    if (step + 1 < steps) {
      entries[(step + 1) % 2] = term(step + 1, column);
    }
    sum = Law::add(sum, entries[step % 2]);
  }
}

/// The sum of 32^column term(step, column), over the steps below `steps` and the columns below kDigitsPerRow,
/// by Horner's rule. The full table has one column, and so needs no doubling.
template <class Law, class Term>
typename Law::Element sum_of_entries(unsigned steps, const Term& term) {
  using Sum = Fractional<typename Law::F>;
  constexpr unsigned kTopColumn = kDigitsPerRow - 1;
  Sum sum = convert<Sum>(Law::curve(), term(0, kTopColumn));
  add_column<Law>(sum, term, kTopColumn, 1, steps);
  for (unsigned column = kTopColumn; column > 0; --column) {
    sum = Law::double_n(sum, kWindowBits);
    add_column<Law>(sum, term, column - 1, 0, steps);
  }
  return Law::from_fractional(sum);
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
