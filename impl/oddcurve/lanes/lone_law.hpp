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
    const LaneLimbs second = K::multiply(factors, shuffled<Vector, 5, 1, 1, 3, 6>(factors));
    store(K::carry(evaluate<kSum, K>(second)), out);
  }

  /// For n > 0 it gives the representant of odd order, as NamedLaw does. Four lanes are enough here.
  [[gnu::flatten, gnu::noinline]] static void double_n(const ElementWords& P, unsigned n, ElementWords& out) {
    const LaneLimbs given = coordinates(P, Vector{kE, kZ, kU, kT});
    if (n == 0) {
      store(given, out);
      return;
    }
    QuadLimbs factors = evaluate<kEnter, Q>(shuffled<Narrow, 0, 1, 2, 3>(given));
    for (unsigned done = 1;; ++done) {
      factors = evaluate<kHalfway, Q>(round_of_chain(factors));
      if (done == n) {
        break;
      }
      factors = evaluate<kAgain, Q>(round_of_chain(factors));
    }
    const LaneLimbs last = K::factor(shuffled<Vector, 0, 1, 2, 0>(factors));
    store(K::carry(evaluate<kLeave, K>(K::multiply(last, shuffled<Vector, 0, 1, 2, 1>(last)))), out);
  }

 private:
  using K = LaneKernel<Parameters::kFieldOffset>;
  /// A small build keeps to one kernel.
  using Narrow = std::conditional_t<kHasSmallCode, Vector, Quad>;
  using Q = LaneKernel<Parameters::kFieldOffset, Narrow>;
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
  static constexpr Forms kSum = padded(two_rounds::sum(Constants{}, first_lanes<5>()));

  using Chain = two_rounds::Chain<cheapest_schedule(Parameters::kShape, false)>;
  static constexpr std::array<Form, 4> kLane = first_lanes<4>();
  static constexpr Forms kEnter = padded(Chain::enter(kLane[kE], kLane[kZ], kLane[kU], kLane[kT]));
  static constexpr Forms kHalfway = padded(Chain::halfway(kLane[0] + kLane[1], kLane[2], kLane[3]));
  static constexpr Forms kAgain = padded(Chain::again(kLane[0] + kLane[1], kLane[2], kLane[3]));
  static constexpr Forms kLeave = padded(Chain::leave(kLane[0], kLane[1], kLane[2], kLane[3]));

  /// The first two lanes get the two halves of twice their product, and the other two get their squares. So
  /// each lane takes only the time of a squaring.
  ODDCURVE_INLINED_UNLESS_SMALL static QuadLimbs round_of_chain(const QuadLimbs& loose) {
    const QuadLimbs factors = Q::factor(loose);
    return Q::triangle(factors, shuffled<Narrow, 1, 0, 2, 3>(factors));
  }

  /// Each lane gets the coordinate whose position it has in `wanted`.
  ODDCURVE_INLINED_UNLESS_SMALL static LaneLimbs coordinates(const ElementWords& P, Vector wanted) {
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
  ODDCURVE_INLINED_UNLESS_SMALL static void store(const LaneLimbs& point, ElementWords& out) {
    const Vectors<4> w = K::to_words(point);
    constexpr Vector kAlternating{0, 8, 1, 9, 2, 10, 3, 11};
    const Vector low_words = permute(w[0], w[1], kAlternating);
    const Vector high_words = permute(w[2], w[3], kAlternating);
    constexpr Vector kInTwos{0, 1, 8, 9, 2, 3, 10, 11};
    store_vector(&out[kE], permute(low_words, high_words, kInTwos));
    store_vector(&out[kU], permute(low_words, high_words, kInTwos + 4));
  }

  /// The first lanes of the result take these lanes of x. Its other lanes take any.
  template <class Result, int L0, int L1, int L2, int L3, int L4 = 0, class V>
  [[gnu::always_inline]] static Vectors<5, Result> shuffled(const Vectors<5, V>& x) {
    Vectors<5, Result> result;
    ODDCURVE_UNROLL_UNLESS_SMALL(5)
    for (std::size_t i = 0; i < 5; ++i) {
#if __has_builtin(__builtin_shufflevector)
      if constexpr (sizeof(Result) == sizeof(Quad)) {
        result[i] = __builtin_shufflevector(x[i], x[i], L0, L1, L2, L3);
      } else {
        result[i] = __builtin_shufflevector(x[i], x[i], L0, L1, L2, L3, L4, L1, L2, L3);
      }
#else
      // GCC 11 shuffles only between vectors of one length.
      if constexpr (sizeof(Result) == sizeof(Quad)) {
        result[i] = __builtin_shuffle(Quad{x[i][0], x[i][1], x[i][2], x[i][3]}, Quad{L0, L1, L2, L3});
      } else if constexpr (sizeof(V) == sizeof(Quad)) {
        const auto wide = Vector(_mm512_castsi256_si512(__m256i(x[i])));
        result[i] = __builtin_shuffle(wide, Vector{L0, L1, L2, L3, L4, L1, L2, L3});
      } else {
        result[i] = __builtin_shuffle(x[i], Vector{L0, L1, L2, L3, L4, L1, L2, L3});
      }
#endif
    }
    return result;
  }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
