// A scalar as the signed digits that a multiplication reads.
#pragma once

#include "oddcurve/base/scan.hpp"
#include "oddcurve/group/endomorphism.hpp"
#include "oddcurve/group/generator_table.hpp"
#include "oddcurve/group/window.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// One run of digits, or with an endomorphism two: k = parts[0] + mu parts[1].
template <class Parameters, unsigned Bits>
struct Multiplier {
  static constexpr std::size_t kParts = Parameters::kHasEndomorphism ? 2 : 1;
  /// 254 serves for 255s too, for the reason given at kScalarDigits.
  static constexpr std::size_t kLength = digits_for(kParts == 2 ? HalfScalar::kBits : 254, Bits);

  explicit Multiplier(const Limbs<4>& k) {
    if constexpr (kParts == 2) {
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

/// For the generator's table, with zeros up to a whole number of eights of rows.
using GeneratorDigits = std::array<Digit, std::size_t{(kGeneratorRows + 7) / 8} * 8 * kDigitsPerRow>;

inline GeneratorDigits generator_digits(const Limbs<4>& k) {
  GeneratorDigits digits;
  recode(limbs_to_bytes(k), digits);
  return digits;
}

// Two ways to read the x and u of `multiple` times a row's base, which are 0 for none.

struct ScanRow {
  [[gnu::always_inline]] static std::array<Limbs<4>, 2> read(const GeneratorRow& row, Word multiple) {
    return scan(row, GeneratorEntry{}, multiple);
  }
};

struct IndexRowVartime {
  static std::array<Limbs<4>, 2> read(const GeneratorRow& row, Word multiple) {
    static constexpr GeneratorEntry kNeutral{};
    return std::bit_cast<std::array<Limbs<4>, 2>>(
        multiple == 0 ? kNeutral : row[static_cast<std::size_t>(multiple - 1)]);
  }
};

/// The sum over `steps` and over the columns of the table of 32^column term(step, column).
template <class Law, class Term>
typename Law::Element sum_of_entries(unsigned steps, const Term& term) {
  using Sum = Fractional<typename Law::F>;
  Sum sum = convert<Sum>(Law::curve(), term(0, kDigitsPerRow - 1));
  for (unsigned column = kDigitsPerRow, first = 1; column-- > 0; first = 0) {
    // Each entry is read one step ahead, so that the addition does not wait for it.
    std::array entries{term(std::min(first, steps - 1), column), AffineXU<typename Law::F>{}};
    for (unsigned step = first, now = 0; step < steps; ++step, now ^= 1) {
      if (step + 1 < steps) {
        entries[now ^ 1] = term(step + 1, column);
      }
      sum = Law::add(sum, entries[now]);
    }
    if constexpr (kDigitsPerRow > 1) {
      sum = Law::double_n(sum, column == 0 ? 0 : kWindowBits);
    }
  }
  return Law::from_fractional(sum);
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
