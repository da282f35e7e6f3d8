// A scalar as the signed digits that a multiplication reads.
#pragma once

#include "oddcurve/group/endomorphism.hpp"
#include "oddcurve/group/window.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// One run of digits, or with an endomorphism two: k = parts[0] + mu parts[1].
template <class Parameters, unsigned Bits>
struct Multiplier {
  static constexpr std::size_t kParts = Parameters::kHasEndomorphism ? 2 : 1;
  static constexpr std::size_t kLength =
      digits_for(Parameters::kHasEndomorphism ? HalfScalar::kBits : Parameters::kScalarBits, Bits);

  /// For k < r.
  [[gnu::noinline]] explicit Multiplier(const Limbs<Parameters::kWords>& k) {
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

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
