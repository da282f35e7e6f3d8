// A scalar as the signed digits that a multiplication reads.
#pragma once

#include "oddcurve/group/digits.hpp"
#include "oddcurve/group/endomorphism.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// One run of digits, or with an endomorphism two: k = part(0) + mu part(1).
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
        parts_[h] = signed_digits<Bits, kLength>(halves[h].magnitude, halves[h].negative);
      }
    } else {
      parts_[0] = signed_digits<Bits, kLength>(k);
    }
  }

  [[nodiscard]] std::span<const Digit> part(std::size_t n) const {
    return std::span(parts_[n]).first(kLength);
  }

 private:
  std::array<Digits<kLength>, kParts> parts_;
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
