// The rest of what makes QuinticVectors a Field. No multiplication of a point comes here, so these take the
// short way: a full product, or one element after the other in general registers.
#pragma once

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

template <std::size_t Count>
QuinticVectors<Count> apply_to_each(const QuinticVectors<Count>& x, Quintic (*function)(const Quintic&)) {
  const auto singles = x.scatter();
  return QuinticVectors<Count>::gather([&](std::size_t n) { return Limbs<5>(function(singles[n]).limbs()); });
}
template <std::size_t Count>
QuinticVectors<Count> invert(const QuinticVectors<Count>& x) {
  return apply_to_each(x, invert);
}
template <std::size_t Count>
QuinticVectors<Count> root_if_square(const QuinticVectors<Count>& x) {
  return apply_to_each(x, root_if_square);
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
template <std::size_t Count>
MaskOf<QuinticVectors<Count>> is_square(const QuinticVectors<Count>& x) {
  return ask_each(x, is_square);
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
