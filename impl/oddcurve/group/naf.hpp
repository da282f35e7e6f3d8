// Variable-time multiplication, for public scalars.
#pragma once

#include "oddcurve/group/window.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// One term k P of a sum, with k in non-adjacent form of width 5: odd digits up to 15, at least 5 bits apart.
template <GroupLaw Law, std::size_t N = 4>
struct NafTerm {
  static constexpr unsigned kMostDigits = 64 * N;

  /// Computes P, 3P, ..., 15P.
  void set_base(const Law& law, const typename Law::Element& P) {
    const auto doubled = law.double_n(P, 1);
    odd_multiples[0] = P;
    for (std::size_t m = 1; m < odd_multiples.size(); ++m) {
      odd_multiples[m] = law.add(odd_multiples[m - 1], doubled);
    }
  }

  /// Sets the multiplier to k, or to -k if `negated`, for k < 2^(64 N - 1).
  [[gnu::noinline]] void set_multiplier_vartime(const Limbs<N>& k, bool negated) {
    const Limbs<N + 1> padded = slice<N + 1>(k);
    digits = {};
    length = 0;
    Word carry = 0;
    unsigned bit = 0;
    while (bit < kMostDigits) {
      // The 64 bits of k from `bit` on.
      const Word ahead = (padded[bit / 64] >> (bit % 64)) | (padded[bit / 64 + 1] << 1 << (63 - bit % 64));
      // A carry runs through ones, as no carry does through zeros.
      if (const int skipped = std::countr_zero(ahead ^ (0 - carry)); skipped > 0) {
        bit += static_cast<unsigned>(skipped);
        continue;
      }
      const int value = static_cast<int>(ahead % 32 + carry);
      carry = value > 16 ? 1 : 0;
      digits[bit] = static_cast<Digit>((value > 16 ? value - 32 : value) * (negated ? -1 : 1));
      length = bit + 1;
      bit += 5;
    }
  }

  std::array<typename Law::Element, 8> odd_multiples;
  std::array<Digit, kMostDigits> digits;
  unsigned length;
};

/// The sum of the terms. They share their doublings, and runs of zeros become one chain.
template <GroupLaw Law, std::size_t N = 4>
typename Law::Element sum_of_terms_vartime(const Law& law, std::span<const NafTerm<Law, N>> terms) {
  unsigned length = 0;
  for (const NafTerm<Law, N>& term : terms) {
    length = std::max(length, term.length);
  }
  typename Law::Element sum = law.neutral();
  bool started = false;
  unsigned pending_doublings = 0;
  for (unsigned bit = length; bit-- > 0;) {
    pending_doublings += started ? 1 : 0;
    for (const NafTerm<Law, N>& term : terms) {
      const int digit = term.digits[bit];  // NOLINT(*-signed-char-misuse,cert-str34-c)
      if (digit != 0) {
        const auto& multiple = term.odd_multiples[static_cast<std::size_t>(std::max(digit, -digit) / 2)];
        const auto addend = digit > 0 ? multiple : -multiple;
        sum = started ? law.add(law.double_n(sum, pending_doublings), addend) : addend;
        pending_doublings = 0;
        started = true;
      }
    }
  }
  return law.double_n(sum, pending_doublings);
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
