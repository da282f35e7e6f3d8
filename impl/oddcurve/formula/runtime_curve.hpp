// A curve whose constants are field elements, with the quotients and roots that its formulas need.
#pragma once

#include "oddcurve/formula/chain_4m2s.hpp"
#include "oddcurve/formula/curve.hpp"
#include "oddcurve/formula/fractional.hpp"
#include "oddcurve/formula/schedule.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// A curve with what the Jacobian schedules need. A constant of a schedule that does not apply is 0.
template <Field F>
struct CurveWithRoots : Curve<F> {
  CurveWithRoots(const Curve<F>& base, const CurveShape& shape)
      : Curve<F>(base),
        k(applies(Schedule::k1M6S, shape) ? square_root(-base.dual_b).value : zero_like(base.one)),
        chain_4m2s(applies(Schedule::k4M2S, shape) ? Chain4M2S<F>::prepare_vartime(base) : Chain4M2S<F>()) {}

  F k;  ///< k^2 = -b'
  Chain4M2S<F> chain_4m2s;
};

/// The constants are public, and making one branches on them.
template <Field F>
class RuntimeCurve : public CurveWithRoots<F> {
 public:
  RuntimeCurve(const F& a_value, const F& b_value, unsigned q_mod_8)
      : RuntimeCurve(Curve<F>(one_like(a_value), a_value, b_value),
                     {q_mod_8, is_zero(a_value).declassify(),
                      (is_zero(a_value + num<1>) & is_zero(b_value - num<1, 2>)).declassify()}) {}

  [[nodiscard]] const CurveWithRoots<F>& dual() const { return dual_; }

  CurveShape shape;
  bool a_is_twice_b;
  /// This curve, or E(4a, 16b) when a = 2b.
  TenProductCurve<Curve<F>> ten_product_form;

 private:
  RuntimeCurve(const Curve<F>& base, const CurveShape& base_shape)
      : CurveWithRoots<F>(base, base_shape),
        shape(base_shape),
        a_is_twice_b(equal(base.a, num<2> * base.b).declassify()),
        ten_product_form(a_is_twice_b ? Curve<F>(base.one, num<4> * base.a, num<16> * base.b) : base),
        dual_(base.dual(), base_shape) {}

  CurveWithRoots<F> dual_;
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
