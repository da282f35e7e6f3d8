// Addition and doubling in extended coordinates, each as two rounds of products that do not depend on one
// another, for a caller that computes such products side by side.
//
// Only the steps between the products are here. They are linear, so T may be a Field, or a Form of
// lanes/forms.hpp.
#pragma once

#include "oddcurve/field/ratio.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET::two_rounds {

template <class T>
struct SumFactors {
  T s, n, d, eu, uu, zt;
};

/// From E1 E2, Z1 Z2, U1 U2, T1 T2, E1 U2, U1 E2, Z1 T2 and T1 Z2.
template <class C, class T>
constexpr SumFactors<T> factors_of_sum(const C& curve, const std::array<T, 8>& products) {
  const auto& [ee, zz, uu, tt, eu, ue, zt, tz] = products;
  return {.s = zz + curve.dual_b * tt,
          .n = ee + curve.dual_a * uu,
          .d = zz - curve.dual_b * tt,
          .eu = eu + ue,
          .uu = uu,
          .zt = zt + tz};
}

/// From s n, d d, eu d, eu eu and uu zt: E, Z, U and T.
template <class C, class T>
constexpr std::array<T, 4> sum(const C& curve, const std::array<T, 5>& products) {
  const auto& [sn, dd, eud, eueu, uzt] = products;
  return {sn + num<2> * curve.dual_b * uzt, dd, eud, eueu};
}

/// The double is (16b uu^2 : -W : Z) in Jacobian coordinates.
template <class T>
struct DoubleFactors {
  T uu, W, Z;
};

/// From E U, U U, Z Z and T T.
template <class C, class T>
constexpr DoubleFactors<T> factors_of_double(const C& curve, const std::array<T, 4>& products) {
  const auto& [eu, uu, zz, tt] = products;
  return {.uu = uu, .W = zz - curve.dual_b * tt, .Z = num<2> * eu};
}

/// From uu uu, W W, W Z and Z Z: E, Z, U and T, of the representant of odd order.
template <class C, class T>
constexpr std::array<T, 4> doubled(const C& curve, const std::array<T, 4>& products) {
  const auto& [uuuu, ww, wz, zz] = products;
  return {ww - num<32> * curve.b * uuuu - curve.a * zz, ww, wz, zz};
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET::two_rounds
