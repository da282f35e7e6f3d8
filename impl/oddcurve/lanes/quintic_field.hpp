// The rest of what makes QuinticVectors a Field. No multiplication of a point comes here, so most of these
// take the short way: a full product, or one element after the other in general registers.
#pragma once

#include "oddcurve/lanes/goldilocks_lanes.hpp"
#include "oddcurve/lanes/quintic_vectors.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

template <std::size_t Count>
[[gnu::noinline]] QuinticVectors<Count> half(const QuinticVectors<Count>& x) {
  return x * QuinticVectors<Count>(Limbs<5>{goldilocks::half(1)});
}
template <std::size_t Count>
[[gnu::noinline]] QuinticVectors<Count> multiply_small(const QuinticVectors<Count>& x, std::uint32_t factor) {
  return x * QuinticVectors<Count>(Limbs<5>{factor});
}

// Batches of decoding and encoding take their powers side by side. field/quintic_powers.hpp needs these
// three.

template <std::size_t N>
[[gnu::noinline]] QuinticLanes conjugate(const QuinticLanes& x) {
  Vectors<Quintic::kDegree> factors;
  ODDCURVE_UNROLL
  for (std::size_t k = 0; k < Quintic::kDegree; ++k) {
    factors[k] = in_each_lane(quintic::kOmegaPowers[k * N % Quintic::kDegree]);
  }
  return x.times_each(quintic::split(factors));
}
inline QuinticLanes scaled(const QuinticLanes& x, const goldilocks::Lanes& factor) {
  return x.times_each(factor.limbs);
}
inline goldilocks::Lanes constant_of_product(const QuinticLanes& x, const QuinticLanes& y) {
  return {(x * y).constant_limbs()};
}

template <std::size_t Count>
QuinticVectors<Count> invert(const QuinticVectors<Count>& x) {
  if constexpr (Count == quintic::kSpread) {
    return SpreadQuintic(invert(x.scatter()[0]).limbs());
  } else {
    return quintic::inverse_by_norm(x);
  }
}
template <std::size_t Count>
QuinticVectors<Count> root_if_square(const QuinticVectors<Count>& x) {
  if constexpr (Count == quintic::kSpread) {
    return SpreadQuintic(root_if_square(x.scatter()[0]).limbs());
  } else {
    return quintic::root_by_norm(x);
  }
}
template <std::size_t Count>
MaskOf<QuinticVectors<Count>> is_square(const QuinticVectors<Count>& x) {
  if constexpr (Count == quintic::kSpread) {
    return is_square(x.scatter()[0]);
  } else {
    return quintic::has_square_norm(x);
  }
}

template <std::size_t Count>
MaskOf<QuinticVectors<Count>> ask_each(const QuinticVectors<Count>& x, Mask (*question)(const Quintic&)) {
  if constexpr (Count == quintic::kSpread) {
    return question(x.scatter()[0]);
  } else {
    return ask_each_lane(x, question);
  }
}
template <std::size_t Count>
MaskOf<QuinticVectors<Count>> is_zero(const QuinticVectors<Count>& x) {
  return ask_each(x, is_zero);
}
template <std::size_t Count>
MaskOf<QuinticVectors<Count>> is_negative(const QuinticVectors<Count>& x) {
  return ask_each(x, is_negative);
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
