// The law of a curve modulo 2^255 - C on one point at a time, with the products of a formula side by side in
// the lanes. An addition and a doubling then each take the time of two products.
#pragma once

#include "oddcurve/formula/two_rounds.hpp"
#include "oddcurve/lanes/forms.hpp"
#include "oddcurve/lanes/kernel.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

template <class Parameters>
class LoneLaw {
 public:
  /// The output may be an input.
  [[gnu::flatten, gnu::noinline]] static void add(const ElementWords& P, const ElementWords& Q,
                                                  ElementWords& out) {
    const LaneLimbs first = K::multiply(coordinates(P, Vector{kE, kZ, kU, kT, kE, kU, kZ, kT}),
                                        coordinates(Q, Vector{kE, kZ, kU, kT, kU, kE, kT, kZ}));
    const LaneLimbs factors = K::factor(evaluate<kSumFactors, K>(first));
    const LaneLimbs second = K::multiply(factors, shuffled<5, 1, 1, 3, 6, 5, 6, 7>(factors));
    store(K::carry(evaluate<kSum, K>(second)), out);
  }

  /// For n > 0 it gives the representant of odd order, as NamedLaw does. Four lanes are enough here.
  [[gnu::flatten, gnu::noinline]] static void double_n(const ElementWords& P, unsigned n, ElementWords& out) {
    QuadLimbs point = narrowed(coordinates(P, Vector{kE, kU, kZ, kT}));
    for (unsigned done = 0; done < n; ++done) {
      const QuadLimbs given = Q::factor(point);
      const QuadLimbs first = Q::multiply(given, shuffled<1, 1, 2, 3>(given));
      const QuadLimbs factors = Q::factor(evaluate<kDoubleFactors, Q>(first));
      const QuadLimbs second = Q::multiply(factors, shuffled<0, 1, 3, 3>(factors));
      point = evaluate<kDouble, Q>(second);
    }
    store(shuffled<0, 2, 1, 3, 0, 2, 1, 3>(Q::carry(point)), out);
  }

 private:
  using K = LaneKernel<Parameters::kFieldOffset>;
  using Q = LaneKernel<Parameters::kFieldOffset, Quad>;
  using QuadLimbs = typename Q::Value;

  /// The positions of the coordinates in ElementWords.
  static constexpr Word kE = 0, kZ = 1, kU = 2, kT = 3;

  struct Constants {
    typename Parameters::A a;
    typename Parameters::B b;
    decltype(num<-2> * a) dual_a;
    decltype(a * a - num<4> * b) dual_b;
  };

  // What the lanes hold after each round. The first lanes of the factors are the left operands of the next.
  static constexpr Forms kSumFactors = [] {
    const auto f = two_rounds::factors_of_sum(Constants{}, first_lanes<8>());
    return Forms{f.s, f.d, f.eu, f.eu, f.uu, f.n, f.zt};
  }();
  static constexpr Forms kSum = [] {
    const auto sum = two_rounds::sum(Constants{}, first_lanes<5>());
    return Forms{sum[kE], sum[kZ], sum[kU], sum[kT]};
  }();
  static constexpr Forms kDoubleFactors = [] {
    const auto f = two_rounds::factors_of_double(Constants{}, first_lanes<4>());
    return Forms{f.uu, f.W, f.W, f.Z};
  }();
  static constexpr Forms kDouble = [] {
    const auto doubled = two_rounds::doubled(Constants{}, first_lanes<4>());
    return Forms{doubled[kE], doubled[kU], doubled[kZ], doubled[kT]};
  }();

  /// Each lane gets the coordinate whose position it has in `wanted`.
  [[gnu::always_inline]] static LaneLimbs coordinates(const ElementWords& P, Vector wanted) {
    const Vector low = load_vector(&P[kE]);
    const Vector high = load_vector(&P[kU]);
    Vectors<4> w;
    ODDCURVE_UNROLL
    for (std::size_t k = 0; k < 4; ++k) {
      w[k] = permute(low, high, 4 * wanted + k);
    }
    // An E or a Z of zeros is that of the neutral: see PointWords.
    const Vector is_e_or_z = ~wanted >> 1;
    return K::from_words(w[0] | (one_if_zero(w[0] | w[1] | w[2] | w[3]) & is_e_or_z), w[1], w[2], w[3]);
  }

  /// From carried limbs, whose first lanes hold E, Z, U and T.
  [[gnu::always_inline]] static void store(const LaneLimbs& point, ElementWords& out) {
    const Vectors<4> w = K::to_words(point);
    constexpr Vector kAlternating{0, 8, 1, 9, 2, 10, 3, 11};
    const Vector low_words = permute(w[0], w[1], kAlternating);
    const Vector high_words = permute(w[2], w[3], kAlternating);
    constexpr Vector kInTwos{0, 1, 8, 9, 2, 3, 10, 11};
    store_vector(&out[kE], permute(low_words, high_words, kInTwos));
    store_vector(&out[kU], permute(low_words, high_words, kInTwos + 4));
  }

  /// Lane i takes the lane `Sources[i]`. The result has as many lanes as there are sources.
  template <int... Sources, class V>
  [[gnu::always_inline]] static auto shuffled(const Vectors<5, V>& x) {
    Vectors<5, std::conditional_t<sizeof...(Sources) == kLanes, Vector, Quad>> result;
    ODDCURVE_UNROLL
    for (std::size_t i = 0; i < 5; ++i) {
      result[i] = __builtin_shufflevector(x[i], x[i], Sources...);
    }
    return result;
  }

  [[gnu::always_inline]] static QuadLimbs narrowed(const LaneLimbs& x) { return shuffled<0, 1, 2, 3>(x); }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
