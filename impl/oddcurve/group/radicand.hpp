// A value of which the map asks whether it is a square, before it takes a root of that value or of another.
//
// On most fields it is just an element, and the question takes a Legendre symbol. The library maps a Pair.
// There one power gives both the answer and the root, and the roots of products follow from those of their
// factors.
#pragma once

#include "oddcurve/base/values.hpp"
#include "oddcurve/field/pair.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

template <class Parameters, Field F>
F as_radicand(Parameters /*curve*/, const F& z) {
  return z;
}

/// -z f^2, given ff = f^2.
template <Field F>
F times_negated_square(const F& z, const F& /*f*/, const F& ff) {
  return -(z * ff);
}

/// `near_root` is as root_up_to_unit gives it. Negating the value keeps that so, up to the unit.
template <class Parameters, class F>
struct Radicand {
  Radicand operator*(const Radicand& y) const { return {value * y.value, near_root * y.near_root}; }

  F value, near_root;
};

template <class Parameters, class F>
Radicand<Parameters, Pair<F>> as_radicand(Parameters /*curve*/, const Pair<F>& z) {
  return {z, root_up_to_unit<F::kOffset>(z)};
}

/// `four_roots` may be null. It serves only a Pair of single elements.
template <class Parameters, class F>
auto as_radicands(Parameters curve, const F& y, const F& z, FourRoots four_roots) {
  using Both = std::array<decltype(as_radicand(curve, y)), 2>;
  if constexpr (requires { y.first.limbs(); } && !kHasSmallCode) {
    if (four_roots != nullptr) {
      std::array roots{y.first.limbs(), y.second.limbs(), z.first.limbs(), z.second.limbs()};
      four_roots(roots);
      using Single = decltype(y.first);
      return Both{{{y, {Single(roots[0]), Single(roots[1])}}, {z, {Single(roots[2]), Single(roots[3])}}}};
    }
  }
  return Both{as_radicand(curve, y), as_radicand(curve, z)};
}

template <class Parameters, class F>
Radicand<Parameters, F> times_negated_square(const Radicand<Parameters, F>& z, const F& f, const F& ff) {
  return {-(z.value * ff), z.near_root * f};
}

template <class Parameters, class F>
Radicand<Parameters, F> select(const MaskOf<F>& mask, const Radicand<Parameters, F>& if_true,
                               const Radicand<Parameters, F>& if_false) {
  return {select(mask, if_true.value, if_false.value), select(mask, if_true.near_root, if_false.near_root)};
}

/// For one that comes straight from `as_radicand`.
template <class Parameters, class F>
[[gnu::noinline]] MaskOf<F> is_square(const Radicand<Parameters, F>& z) {
  const F squared = z.near_root * z.near_root;
  if constexpr (Parameters::kShape.q_mod_8 == 5) {
    return is_zero((squared - z.value) * (squared + z.value));
  } else {
    return equal(squared, z.value);
  }
}

/// The non-negative root of a square.
template <Field F>
F root_of(const F& z) {
  return square_root(z).value;
}

template <class Parameters, class F>
[[gnu::noinline]] F root_of(const Radicand<Parameters, F>& z) {
  F root = z.near_root;
  if constexpr (Parameters::kShape.q_mod_8 == 5) {
    root = select(equal(root * root, z.value), root, F(Parameters::kRootOfMinusOne) * root);
  }
  return negate_if(is_negative(root), root);
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
