// Variable-time multiplication, for public scalars.
#pragma once

#include <algorithm>

#include "oddcurve/group/window.hpp"

namespace oddcurve::internal {

/// One term k P of a sum, with k in non-adjacent form of width 5: odd digits up to 15, at least 5 bits apart.
template <GroupLaw Law>
struct NafTerm {
  static constexpr std::size_t kLength = 256;

  /// For k < 2^255.
  static NafTerm make_vartime(const Law& law, const typename Law::Element& P, Limbs<4> k) {
    NafTerm term{.odd_multiples = {P}, .digits = {}};
    const auto doubled = law.double_n(P, 1);
    for (std::size_t i = 1; i < term.odd_multiples.size(); ++i) {
      term.odd_multiples[i] = law.add(term.odd_multiples[i - 1], doubled);
    }
    for (std::size_t i = 0; k != Limbs<4>{}; ++i) {
      if (k[0] % 2 != 0) {
        const int low = static_cast<int>(k[0] % 32);
        term.digits[i] = static_cast<Digit>(low < 16 ? low : low - 32);
        k[0] -= k[0] % 32;
        add_to(k, {low < 16 ? Word{0} : Word{32}});
      }
      k = shift_right<1>(k, 0);
    }
    return term;
  }

  std::array<typename Law::Element, 8> odd_multiples;
  std::array<Digit, kLength> digits;
};

/// The terms share their doublings, and runs of zeros become one chain.
template <GroupLaw Law>
typename Law::Element sum_of_terms_vartime(const Law& law, std::span<const NafTerm<Law>> terms) {
  typename Law::Element sum = law.neutral();
  bool started = false;
  unsigned pending_doublings = 0;
  for (std::size_t i = NafTerm<Law>::kLength; i-- > 0;) {
    pending_doublings += started ? 1 : 0;
    for (const NafTerm<Law>& term : terms) {
      if (const Digit digit = term.digits[i]; digit != 0) {
        const auto& multiple = term.odd_multiples[static_cast<std::size_t>(std::max<int>(digit, -digit) / 2)];
        sum = law.add(law.double_n(sum, pending_doublings), digit > 0 ? multiple : -multiple);
        pending_doublings = 0;
        started = true;
      }
    }
  }
  return law.double_n(sum, pending_doublings);
}

}  // namespace oddcurve::internal
