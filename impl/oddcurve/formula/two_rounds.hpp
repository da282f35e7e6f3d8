// Addition and doubling in extended coordinates, each as two rounds of products that do not depend on one
// another, for a caller that computes such products side by side.
//
// Only the steps between the products are here. They are linear, so T may be a Field, or a Form of
// lanes/forms.hpp.
#pragma once

#include "oddcurve/field/ratio.hpp"
#include "oddcurve/formula/schedule.hpp"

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

/// A chain of doublings, for the two kinds of curve on which a round takes only one product of two values and
/// two squares. Each step gives four factors for the next round. That round gives the step after it twice the
/// product of the first two factors, and the squares of the other two.
///
/// `enter` leads to E and U as the first two factors. `halfway` then leads to W and Z of the double in
/// Jacobian coordinates, and the square of its third factor is X, up to a constant. From there `again` starts
/// the next doubling, with all coordinates doubled. Or `leave` takes W W, Z Z, that square and W Z, and gives
/// E, Z, U and T of the representant of odd order.
template <Schedule S>
struct Chain;

/// For a = 0. The double is (E^4 : 2Z^2 - E^2 : 2EU).
template <>
struct Chain<Schedule::k1M5S> {
  template <class T>
  static constexpr std::array<T, 4> enter(const T& E, const T& Z, const T& U, const T& /*T*/) {
    return {E, U, E, Z};
  }
  template <class T>
  static constexpr std::array<T, 4> halfway(const T& twice_eu, const T& ee, const T& zz) {
    const T W = num<2> * zz - ee;
    return {W, twice_eu, ee, W};
  }
  template <class T>
  static constexpr std::array<T, 4> again(const T& twice_wz, const T& X, const T& ww) {
    const T E = num<4> * X - num<2> * ww;
    return {E, twice_wz, E, num<2> * ww};
  }
  template <class T>
  static constexpr std::array<T, 4> leave(const T& ww, const T& zz, const T& X, const T& wz) {
    return {num<2> * X - ww, ww, wz, zz};
  }
};

/// For a = -1 and b = 1/2. The double is (8U^4 : -W : 2EU), where W = Z^2 + T^2 = (Z + T)^2 - 2U^2.
template <>
struct Chain<Schedule::k2M4S> {
  template <class T>
  static constexpr std::array<T, 4> enter(const T& E, const T& Z, const T& U, const T& last) {
    return {E, U, U, Z + last};
  }
  template <class T>
  static constexpr std::array<T, 4> halfway(const T& twice_eu, const T& uu, const T& squared_sum) {
    const T W = squared_sum - num<2> * uu;
    return {W, twice_eu, uu, W + twice_eu};
  }
  template <class T>
  static constexpr std::array<T, 4> again(const T& twice_wz, const T& uuuu, const T& squared_sum) {
    const T sum = num<2> * (squared_sum - twice_wz);  // Z + T
    return {sum - num<32> * uuuu, twice_wz, twice_wz, sum};
  }
  template <class T>
  static constexpr std::array<T, 4> leave(const T& ww, const T& zz, const T& uuuu, const T& wz) {
    return {ww + zz - num<16> * uuuu, ww, wz, zz};
  }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET::two_rounds
