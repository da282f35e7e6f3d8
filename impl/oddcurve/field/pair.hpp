// Two independent elements of a field modulo 2^255 - C, as one Field.
//
// A square root is a chain of squarings, each of which waits for the one before. The processor runs two such
// chains in little more time than one, if their steps alternate.
#pragma once

#include "oddcurve/field/root.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

template <class M>
struct MaskPair {
  MaskPair operator~() const { return {~first, ~second}; }
  MaskPair operator&(const MaskPair& other) const { return {first & other.first, second & other.second}; }
  MaskPair operator|(const MaskPair& other) const { return {first | other.first, second | other.second}; }

  M first, second;
};

/// The time goes to `squared_often`, so no operation is worth a copy at each use.
template <class F>
struct Pair {
  static constexpr Word kOffset = F::kOffset;

  /// See formula/points.hpp.
  static constexpr bool prefers_products() { return true; }

  /// The same value twice.
  [[gnu::noinline]] explicit Pair(const Limbs<4>& words) : first(words), second(first) {}
  Pair(const F& x, const F& y) : first(x), second(y) {}
  [[gnu::noinline]] Pair(const Pair& other) : first(other.first), second(other.second) {}
  // NOLINTNEXTLINE(cert-oop54-cpp): it holds no resource
  [[gnu::noinline]] Pair& operator=(const Pair& other) {
    first = other.first;
    second = other.second;
    return *this;
  }

  [[gnu::noinline]] Pair operator+(const Pair& y) const { return {first + y.first, second + y.second}; }
  [[gnu::noinline]] Pair operator-(const Pair& y) const { return {first - y.first, second - y.second}; }
  [[gnu::noinline]] Pair operator-() const { return {-first, -second}; }
  ODDCURVE_GLUE [[gnu::noinline]] Pair operator*(const Pair& y) const {
    return {first * y.first, second * y.second};
  }

  F first, second;
};

template <class F>
struct MaskType<Pair<F>> : std::type_identity<MaskPair<MaskOf<F>>> {};

template <class F>
[[gnu::flatten, gnu::hot, gnu::noinline]] Pair<F> squared_often(const Pair<F>& x, unsigned n) {
  F first = x.first;
  F second = x.second;
  for (unsigned done = 0; done < n; ++done) {
    first = square(first);
    second = square(second);
  }
  return {first, second};
}
template <class F>
Pair<F> square(const Pair<F>& x) {
  return squared_often(x, 1);
}
template <class F>
[[gnu::noinline]] Pair<F> half(const Pair<F>& x) {
  return {half(x.first), half(x.second)};
}
template <class F>
ODDCURVE_GLUE [[gnu::noinline]] Pair<F> multiply_small(const Pair<F>& x, std::uint32_t factor) {
  return {multiply_small(x.first, factor), multiply_small(x.second, factor)};
}
template <class F>
Pair<F> invert(const Pair<F>& x) {
  return {invert(x.first), invert(x.second)};
}
template <class F>
Pair<F> zero_like(const Pair<F>& /*x*/) {
  return Pair<F>(Limbs<4>{});
}
template <class F>
Pair<F> one_like(const Pair<F>& /*x*/) {
  return Pair<F>(Limbs<4>{1});
}
template <class F>
[[gnu::noinline]] Pair<F> select(const MaskOf<Pair<F>>& mask, const Pair<F>& if_true,
                                 const Pair<F>& if_false) {
  return {select(mask.first, if_true.first, if_false.first),
          select(mask.second, if_true.second, if_false.second)};
}
template <class F>
[[gnu::noinline]] MaskOf<Pair<F>> is_zero(const Pair<F>& x) {
  return {is_zero(x.first), is_zero(x.second)};
}
template <class F>
[[gnu::noinline]] MaskOf<Pair<F>> is_negative(const Pair<F>& x) {
  return {is_negative(x.first), is_negative(x.second)};
}
template <class F>
Pair<F> root_if_square(const Pair<F>& x) {
  return root_near_modulus<F::kOffset>(x);
}
template <class F>
MaskOf<Pair<F>> is_square(const Pair<F>& x) {
  return is_zero(square(root_if_square(x)) - x);
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
