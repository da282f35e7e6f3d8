// n Jacobian doublings in n(4M+2S)+1M, for q = 3 or 5 mod 8.
#pragma once

#include "oddcurve/formula/jacobian_doubling.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

enum class Case4M2S {
  kZeroA,                ///< a = 0: the 1M+5S schedule serves
  kTwoThetas,            ///< -a or 2a is a square, as one always is when q = 5 mod 8
  kDifferenceOfSquares,  ///< otherwise, when 2b - a^2 is a square
  kShiftedX,             ///< the remaining curves
};

template <Field F>
class Chain4M2S {
 public:
  /// Branches on the constants of the curve. On other fields than q = 3 or 5 mod 8 the chain is of no use.
  template <class C>
  static Chain4M2S prepare_vartime(const C& curve) {
    Chain4M2S chain;
    chain.forth_ = Theta::prepare_vartime(curve);
    chain.back_ = Theta::prepare_vartime(curve.dual());
    const auto square_is = [](const F& x) { return is_square(x).declassify(); };
    const F gap = square(curve.a) - num<2> * curve.b;
    if (is_zero(curve.a).declassify()) {
      chain.case_ = Case4M2S::kZeroA;
    } else if (chain.forth_.cheap || chain.back_.cheap) {
      chain.case_ = Case4M2S::kTwoThetas;
    } else if (square_is(-gap)) {
      chain.case_ = Case4M2S::kDifferenceOfSquares;
      chain.g_ = square_root(gap * invert(curve.dual_b)).value;
    } else {
      // (a + k)(a - k) = 2(a^2 - 2b) is not a square here, so exactly one sign of k has a g.
      chain.case_ = Case4M2S::kShiftedX;
      const F root = square_root(-curve.dual_b).value;
      const auto g_squared = [&](const F& k) { return num<-32> * curve.b * invert(curve.a + k); };
      chain.k_ = square_is(g_squared(root)) ? root : -root;
      chain.g_ = square_root(g_squared(chain.k_)).value;
    }
    return chain;
  }

  [[nodiscard]] Case4M2S which_case() const { return case_; }

  /// For n >= 1.
  template <class C>
  [[nodiscard]] Jacobian<F> double_n(const C& curve, const Jacobian<F>& P, unsigned n) const {
    switch (case_) {
      case Case4M2S::kZeroA: return double_n_1m5s(curve, P, n);
      case Case4M2S::kTwoThetas:
        return repeat(n, P, [&](const Jacobian<F>& Q) { return two_thetas(curve, Q); });
      case Case4M2S::kDifferenceOfSquares:
        return repeat(n, P, [&](const Jacobian<F>& Q) { return difference_of_squares(curve, Q); });
      case Case4M2S::kShiftedX: break;
    }
    return shifted_x(curve, P, n);
  }

 private:
  /// theta_1 on one curve: 1M + 2S when -a = c^2 != 0, else 3M.
  struct Theta {
    template <class C>
    static Theta prepare_vartime(const C& curve) {
      const Checked<F> root = square_root(-curve.a);
      return {(root.valid & ~is_zero(curve.a)).declassify(), root.value, invert(num<4> * root.value),
              curve.dual_b * invert(curve.b)};
    }

    template <class C>
    Jacobian<F> operator()(const C& curve, const Jacobian<F>& P) const {
      return short_theta(b_ratio,
                         cheap ? short_theta_terms(c, quarter_over_c, P) : short_theta_terms(curve, P), P.X);
    }

    bool cheap = false;
    F c, quarter_over_c, b_ratio;
  };

  template <class C>
  [[nodiscard]] Jacobian<F> two_thetas(const C& curve, const Jacobian<F>& P) const {
    const Jacobian<F> Q = back_(curve.dual(), forth_(curve, P));
    return {Q.X, Q.W, num<2> * Q.Z};  // makes the second one theta_1/2
  }

  /// g^2 = (a^2 - 2b)/b'
  template <class C>
  [[nodiscard]] Jacobian<F> difference_of_squares(const C& curve, const Jacobian<F>& P) const {
    const auto [p, t] = short_theta_terms(curve, P);
    const F D = num<2> * P.X - t;
    const F gd = g_ * D;
    const F pp = square(p);
    return {.X = num<16> * curve.b * square(pp),
            .W = half(forth_.b_ratio) * ((t + gd) * (t - gd)) + curve.dual_a * pp,
            .Z = num<2> * (p * D)};
  }

  /// k^2 = -b' and g^2 = -32b/(a + k). Carries Y = 2X + (a + k) Z^2 in place of X.
  template <class C>
  [[nodiscard]] Jacobian<F> shifted_x(const C& curve, Jacobian<F> P, unsigned n) const {
    const F shift = curve.a + k_;
    F Y = num<2> * P.X + shift * square(P.Z);
    for (unsigned i = 1; i <= n; ++i) {
      const F p = P.W * P.Z;
      const F pp = square(p);
      const F t = (P.W + P.Z) * (P.W + k_ * P.Z) - (num<1> + k_) * p;  // W^2 + k Z^2
      P.W = num<2> * k_ * pp - square(t);
      P.Z = num<2> * (p * (Y - t));
      if (i < n) {
        Y = shift * ((P.Z + g_ * pp) * (P.Z - g_ * pp));
      } else {
        P.X = num<16> * curve.b * square(pp);
      }
    }
    return P;
  }

  Case4M2S case_ = Case4M2S::kZeroA;
  Theta forth_, back_;
  F g_, k_;
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
