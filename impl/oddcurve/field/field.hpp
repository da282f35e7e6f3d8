// What the formulas ask of a field, and the operations that follow from it.
#pragma once

#include "oddcurve/base/mask.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

// clang-format off
/// An element of a finite field. Elements carry what they need of their field, so `one_like(x)` is the 1 of
/// x's field. The inverse of 0 is 0, and 0 is a square. An element is negative when its value in 0..q-1 is
/// odd, or in an extension field its first coefficient other than 0.
template <class F>
concept Field = std::copyable<F> && requires(const F x, const F y, MaskOf<F> mask, std::uint32_t small) {
  // First, so that other types are refused before the operators, whose overloads ask this same question.
  { one_like(x) } -> std::same_as<F>;
  { x + y } -> std::same_as<F>;
  { x - y } -> std::same_as<F>;
  { -x } -> std::same_as<F>;
  { x * y } -> std::same_as<F>;
  { square(x) } -> std::same_as<F>;
  { half(x) } -> std::same_as<F>;
  { multiply_small(x, small) } -> std::same_as<F>;
  { invert(x) } -> std::same_as<F>;
  { zero_like(x) } -> std::same_as<F>;
  { select(mask, x, y) } -> std::same_as<F>;
  { is_zero(x) } -> std::same_as<MaskOf<F>>;
  { is_negative(x) } -> std::same_as<MaskOf<F>>;
  { is_square(x) } -> std::same_as<MaskOf<F>>;
  { root_if_square(x) } -> std::same_as<F>;
};
// clang-format on

template <Field F>
constexpr MaskOf<F> equal(const F& x, const F& y) {
  return is_zero(x - y);
}

template <Field F>
constexpr F negate_if(MaskOf<F> mask, const F& x) {
  return select(mask, -x, x);
}

/// x^(2^n)
template <Field F>
constexpr F square_n(F x, unsigned n) {
  for (unsigned i = 0; i < n; ++i) {
    x = square(x);
  }
  return x;
}

/// Replaces each of one or more values by its inverse, with one inversion and three products a value.
/// `before` is room for as many more.
template <Field F>
[[gnu::noinline]] ODDCURVE_GLUE void invert_all(std::span<F> values, F* before) {
  // A 0 would spoil the product of all, so 1 stands in for it.
  const auto factor = [](const F& x) { return select(is_zero(x), one_like(x), x); };
  F product = one_like(values[0]);
  for (std::size_t i = 0; i < values.size(); ++i) {
    before[i] = product;
    product = product * factor(values[i]);
  }
  F inverse = invert(product);
  for (std::size_t i = values.size(); i-- > 0;) {
    const F value = values[i];
    values[i] = select(is_zero(value), value, inverse * before[i]);
    inverse = inverse * factor(value);
  }
}

/// The non-negative square root.
template <Field F>
constexpr Checked<F> square_root(const F& x) {
  const F root = root_if_square(x);
  return {negate_if(is_negative(root), root), equal(square(root), x)};
}

/// 1, 0 or -1.
template <Field F>
constexpr int legendre(const F& x) {
  return static_cast<int>((~is_zero(x)).keep(select(is_square(x), Word{1}, ~Word{0})));
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
