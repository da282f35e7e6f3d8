// An element with a table of its multiples, which is read as that of the generator is.
#pragma once

#include "oddcurve/backend/backend.hpp"
#include "oddcurve/group/group.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// `Ops` is a Serial, or derived from one. backend.hpp has the contracts.
template <class Ops>
class Prepared {
  using G = typename Ops::G;
  static constexpr std::size_t N = Ops::N;

 public:
  ODDCURVE_GLUE static void prepare(const PointWords<N>& P, PreparedTable<N>& out) {
    std::array<PointWords<N>, kWindowEntries> multiples;
    multiples[0] = Ops::kBasics.of_odd_order(P);
    for (TableRow<N>& row : out) {
      for (std::size_t m = 1; m < multiples.size(); ++m) {
        Ops::add(multiples[m - 1], multiples[0], multiples[m]);
      }
      Ops::kBasics.write_row(multiples.data(), row);
      // The last multiple is 2^(kWindowBits - 1) times the base already.
      Ops::double_n(multiples.back(), kPreparedDigitsPerRow * kWindowBits - (kWindowBits - 1), multiples[0]);
    }
  }

  static void multiply(const PreparedTable<N>& P, const Limbs<N>& k, PointWords<N>& out) {
    Ops::multiply_by_comb({P, kPreparedDigitsPerRow}, k, Reading::kScan, out);
  }

  static void multiply_add_vartime(const PreparedTable<N>& P, const Limbs<N>& k, const Limbs<N>& g,
                                   PointWords<N>& out) {
    constexpr std::size_t kShortRows = (digits_for(128) - 1) / kPreparedDigitsPerRow + 1;
    const Comb<N> comb{std::span(P).first(G::is_short_vartime(k) ? kShortRows : P.size()),
                       kPreparedDigitsPerRow};
    PointWords<N> of_generator;
    Ops::multiply_by_comb(generator_comb<typename G::Parameters>(), g, Reading::kIndexVartime, of_generator);
    Ops::multiply_by_comb(comb, k, Reading::kIndexVartime, out);
    Ops::add(out, of_generator, out);
  }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
