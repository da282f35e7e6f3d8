// Products in ecGFp5's field, in both layouts of quintic_kernel.hpp, which has the bounds.
#pragma once

#include "oddcurve/lanes/quintic_kernel.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {
namespace quintic {

inline constexpr std::size_t kDegree = Quintic::kDegree;
/// A coefficient of a square has this many SquareTerms.
inline constexpr std::size_t kSquareTerms = 3;

// Side by side, the coefficients are picked when the code is compiled.

[[gnu::always_inline]] inline Convolution<kSideBySide> convolve(const Vectors<kSideBySide>& x,
                                                                const Vectors<kSideBySide>& y) {
  Convolution<kSideBySide> sum;
  ODDCURVE_UNROLL
  for (std::size_t j = 0; j < kDegree; ++j) {
    const Vector wrapped = tripled(y[j]);
    ODDCURVE_UNROLL
    for (std::size_t i = 0; i < kDegree; ++i) {
      sum.accumulate((i + j) % kDegree, x[i], i + j < kDegree ? y[j] : wrapped);
    }
  }
  return sum;
}

[[gnu::always_inline]] inline Convolution<kSideBySide> convolve(const Vectors<kSideBySide>& x) {
  Convolution<kSideBySide> sum;
  ODDCURVE_UNROLL
  for (std::size_t distance = 0; distance < kSquareTerms; ++distance) {
    ODDCURVE_UNROLL
    for (std::size_t k = 0; k < kDegree; ++k) {
      const SquareTerm term(k, distance);
      const Vector first = x[term.lesser];
      const Vector second = x[term.greater];
      sum.accumulate(k, distance == 0 ? first : first + first, term.wraps ? tripled(second) : second);
    }
  }
  return sum;
}

/// Times z.
[[gnu::always_inline]] inline Vectors<kSideBySide> rotated(const Vectors<kSideBySide>& x) {
  return {tripled(x[4]), x[0], x[1], x[2], x[3]};
}

// Spread over the lanes, they are picked by permutations: of x in lanes 0 to 7, and of 3x in 8 to 15.

/// Lane k gets `source(k)`, and the last three lanes repeat the first.
template <class Function>
[[gnu::always_inline]] inline Vector spread_sources(const Function& source) {
  return Vector{source(0), source(1), source(2), source(3), source(4), source(0), source(1), source(2)};
}

/// Times z^n, for n < 5.
[[gnu::always_inline]] inline Vector rotated(Vector x, std::size_t n) {
  const auto source = [n](std::size_t k) -> Word { return k >= n ? k - n : kLanes + kDegree + k - n; };
  return n == 0 ? x : permute(x, tripled(x), spread_sources(source));
}

[[gnu::always_inline]] inline Vectors<kSpread> rotated(const Vectors<kSpread>& x) {
  return {rotated(x[0], 1)};
}

[[gnu::always_inline]] inline Convolution<kSpread> convolve(const Vectors<kSpread>& x,
                                                            const Vectors<kSpread>& y) {
  Convolution<kSpread> sum;
  ODDCURVE_UNROLL
  for (std::size_t i = 0; i < kDegree; ++i) {
    sum.accumulate(0, permute(x[0], in_each_lane(i)), rotated(y[0], i));
  }
  return sum;
}

[[gnu::always_inline]] inline Convolution<kSpread> convolve(const Vectors<kSpread>& x) {
  Convolution<kSpread> sum;
  ODDCURVE_UNROLL
  for (std::size_t distance = 0; distance < kSquareTerms; ++distance) {
    const auto first = [distance](std::size_t k) -> Word { return SquareTerm(k, distance).lesser; };
    const auto second = [distance](std::size_t k) -> Word {
      const SquareTerm term(k, distance);
      return term.greater + (term.wraps ? kLanes : 0);
    };
    sum.accumulate(0, permute(distance == 0 ? x[0] : x[0] + x[0], spread_sources(first)),
                   permute(x[0], tripled(x[0]), spread_sources(second)));
  }
  return sum;
}

template <std::size_t Count>
[[gnu::always_inline]] inline VectorLimbs<Count> multiply(const VectorLimbs<Count>& left,
                                                          const VectorLimbs<Count>& right) {
  const VectorLimbs<Count> x = made_positive(left);
  const VectorLimbs<Count> y = made_positive(right);
  return recombine(convolve(x.low, y.low), convolve(x.high, y.high),
                   convolve(sum_of_limbs(x), sum_of_limbs(y)));
}

template <std::size_t Count>
[[gnu::always_inline]] inline VectorLimbs<Count> square(const VectorLimbs<Count>& value) {
  const VectorLimbs<Count> x = made_positive(value);
  return recombine(convolve(x.low), convolve(x.high), convolve(sum_of_limbs(x)));
}

}  // namespace quintic
}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
