// Sums and differences across the lanes of one value. They are written as formulas, from which the compiler
// derives the permutations.
#pragma once

#include "oddcurve/field/ratio.hpp"
#include "oddcurve/lanes/vector.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// A sum of multiples of lanes. Each coefficient must end up as 0, or a power of 2 with either sign.
struct Form {
  std::array<int, kLanes> coefficients{};
};

/// The value of each of the first lanes.
template <std::size_t Count>
constexpr std::array<Form, Count> first_lanes() {
  std::array<Form, Count> lanes{};
  for (std::size_t lane = 0; lane < Count; ++lane) {
    lanes[lane].coefficients[lane] = 1;
  }
  return lanes;
}

template <int N>
constexpr Form operator*(Ratio<N> /*factor*/, Form form) {
  for (int& coefficient : form.coefficients) {
    coefficient *= N;
  }
  return form;
}
constexpr Form operator+(Form x, const Form& y) {
  for (std::size_t lane = 0; lane < kLanes; ++lane) {
    x.coefficients[lane] += y.coefficients[lane];
  }
  return x;
}
constexpr Form operator-(const Form& x, const Form& y) { return x + num<-1> * y; }

/// What each lane of a result is to hold. A lane that is left out holds 0.
using Forms = std::array<Form, kLanes>;

constexpr Forms padded(const std::array<Form, 4>& first) { return {first[0], first[1], first[2], first[3]}; }

namespace forms {

/// At most one term of each lane's form: the lane that it reads, and the logarithm of its coefficient.
struct Terms {
  Limbs<kLanes> sources{}, shifts{};
  std::uint8_t lanes = 0;  ///< a bit for each lane that has such a term
};

/// Of each form, the term with this sign that has `rank` such terms before it.
constexpr Terms terms_of(const Forms& wanted, int sign, unsigned rank) {
  Terms terms;
  for (std::size_t lane = 0; lane < kLanes; ++lane) {
    unsigned seen = 0;
    for (std::size_t source = 0; source < kLanes; ++source) {
      const int size = sign * wanted[lane].coefficients[source];
      if (size > 0 && seen++ == rank) {
        require(std::has_single_bit(static_cast<unsigned>(size)));
        terms.sources[lane] = source;
        terms.shifts[lane] = static_cast<Word>(std::countr_zero(static_cast<unsigned>(size)));
        terms.lanes |= static_cast<std::uint8_t>(1U << lane);
      }
    }
  }
  return terms;
}

/// The largest sum of the sizes of a form's coefficients, which is by how much a bound on the limbs grows.
constexpr unsigned growth_of(const Forms& wanted) {
  int most = 0;
  for (const Form& form : wanted) {
    int sum = 0;
    for (const int coefficient : form.coefficients) {
      sum += std::max(coefficient, -coefficient);
    }
    most = std::max(most, sum);
  }
  return static_cast<unsigned>(most);
}

/// The first of the words, which are below 256, as a constant of the compiler.
template <class V>
[[gnu::always_inline]] inline V vector_of(const Limbs<kLanes>& w) {
  if constexpr (sizeof(V) == sizeof(Quad)) {
    return V{w[0], w[1], w[2], w[3]};
  } else if constexpr (kHasSmallCode) {
    // It then keeps one word, and not eight.
    Word bytes =
        w[0] | w[1] << 8 | w[2] << 16 | w[3] << 24 | w[4] << 32 | w[5] << 40 | w[6] << 48 | w[7] << 56;
    asm("" : "+r"(bytes));
    return reinterpret_cast<V>(_mm512_maskz_cvtepu8_epi64(0xFF, _mm_loadu_si64(&bytes)));
  } else {
    return V{w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7]};
  }
}

/// Adds to `sum` the terms with this sign, from this rank on, or subtracts them.
template <const Forms& Wanted, int Sign, unsigned Rank = 0, class V>
[[gnu::always_inline]] inline V with_terms(V sum, V x) {
  constexpr Terms kTerms = terms_of(Wanted, Sign, Rank);
  if constexpr (kTerms.lanes == 0) {
    return sum;
  } else {
    V term = permute_some(x, vector_of<V>(kTerms.sources), kTerms.lanes);
    if constexpr (kTerms.shifts != Limbs<kLanes>{}) {
      term <<= vector_of<V>(kTerms.shifts);
    }
    return with_terms<Wanted, Sign, Rank + 1>(Sign > 0 ? sum + term : sum - term, x);
  }
}

}  // namespace forms

/// The forms on the limbs of a product of the kernel K. The result is loose.
template <const Forms& Wanted, class K>
[[gnu::always_inline]] inline typename K::Value evaluate(const typename K::Value& product) {
  static_assert(forms::growth_of(Wanted) * K::kProductUnits <= K::kMostUnits);
  typename K::Value result{};
  // The top limb comes first, since a carry starts there.
  ODDCURVE_UNROLL_UNLESS_SMALL(5)
  for (std::size_t n = 0; n < 5; ++n) {
    const std::size_t i = (n + 4) % 5;
    const std::remove_cvref_t<decltype(product[i])> zero{};
    result[i] = forms::with_terms<Wanted, -1>(forms::with_terms<Wanted, 1>(zero, product[i]), product[i]);
  }
  return result;
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
