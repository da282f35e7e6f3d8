// (E:Z:U:T), with e = E/Z, u = U/Z and u^2 = T/Z, for either representant. The neutral is (Z:Z:0:0) or
// (-Z:Z:0:0).
#include "conformance/selftest/planted/lifting.hpp"

namespace oddcheck::planted {
namespace {

class Extended : public Law {
 public:
  using Law::Law;

  [[nodiscard]] System system() const override { return {"extended", 4, true}; }
  [[nodiscard]] Point neutral() const override { return {Fe::small(1), Fe::small(1), Fe{}, Fe{}}; }

  /// e = u^2 (x - b/x)
  [[nodiscard]] Point from_fractional(const Point& P) const override {
    const auto& [X, Z, U, T] = P;
    if (U.is_zero()) {
      return neutral();
    }
    const Fe scale = (X + X) * Z;
    const Fe uu = square(U);
    return {uu * add_multiple((X + X) * X, -curve_.twice_b, square(Z)), (scale * T) * T, (scale * T) * U,
            scale * uu};
  }

  [[nodiscard]] std::optional<Point> decode(const Fe& u) const override {
    const Fe uu = u * u;
    const std::optional<Fe> e = e_from_uu(curve_, uu);
    if (!e) {
      return std::nullopt;
    }
    return Point{*e, Fe::small(1), u, uu};
  }

  [[nodiscard]] Fe encode(const Point& P) const override {
    const Fe inverse = invert(P[kZ]);
    return ((P[kE] * inverse).is_negative() ? -P[kU] : P[kU]) * inverse;
  }

  [[nodiscard]] bool is_neutral(const Point& P) const override { return P[kU].is_zero(); }
  [[nodiscard]] bool equal(const Point& P, const Point& Q) const override {
    return P[kU] * Q[kE] == Q[kU] * P[kE];
  }
  [[nodiscard]] Point negate(const Point& P) const override { return {P[kE], P[kZ], -P[kU], P[kT]}; }

  [[nodiscard]] Point times_mu(const Point& P, const Fe& i) const override {
    return {P[kE], P[kZ], multiply_constant(P[kU], i), -P[kT]};
  }

  /// The addition with equal operands, where the curve gives e^2 = n + a' u^2 for n = 1 + b' u^4.
  [[nodiscard]] Point twice(const Point& P) const override {
    const Fe zz = square(P[kZ]);
    const Fe tt = square(P[kT]);
    const Fe uu = P[kT] * P[kZ];
    const Fe n = add_multiple(zz, curve_.dual_b, tt);
    const Fe e = add_multiple(n * add_multiple(n, 2 * curve_.dual_a, uu), 4 * curve_.dual_b, square(uu));
    return from_fractions(e, (P[kE] + P[kE]) * P[kU], add_multiple(zz, -curve_.dual_b, tt));
  }

  /// With d = 1 - b' u1^2 u2^2, the sum has u = (e1 u2 + e2 u1)/d and
  /// e = ((2 - d)(e1 e2 + a' u1 u2) + 2b' u1 u2 (u1^2 + u2^2))/d^2.
  [[nodiscard]] Point add(const Point& P, const Point& Q) const override {
    const Fe zz = P[kZ] * Q[kZ];
    const Fe uu = P[kU] * Q[kU];
    const Fe btt = (curve_.dual_b * P[kT]) * Q[kT];
    const Fe first_term = (zz + btt) * add_multiple(P[kE] * Q[kE], curve_.dual_a, uu);
    const Fe e = add_multiple(first_term, 2 * curve_.dual_b, uu * (P[kZ] * Q[kT] + Q[kZ] * P[kT]));
    return from_fractions(e, P[kE] * Q[kU] + Q[kE] * P[kU], zz - btt);
  }

  /// The dedicated addition of a Jacobi quartic, which gives 0/0 for equal operands. With d = u1 e2 - u2 e1,
  /// the sum has u = (u1^2 - u2^2)/d and e = ((u1^2 + u2^2)(e1 e2 - a' u1 u2) - 2 u1 u2 (1 + b' u1^2
  /// u2^2))/d^2.
  [[nodiscard]] Point add_incomplete(const Point& P, const Point& Q) const override {
    const Fe left = P[kT] * Q[kZ];
    const Fe right = Q[kT] * P[kZ];
    const Fe uu = P[kU] * Q[kU];
    const Fe e = (left + right) * add_multiple(P[kE] * Q[kE], -curve_.dual_a, uu) -
                 (uu + uu) * add_multiple(P[kZ] * Q[kZ], curve_.dual_b, P[kT] * Q[kT]);
    return from_fractions(e, left - right, P[kU] * Q[kE] - Q[kU] * P[kE]);
  }

 protected:
  enum Coordinate { kE, kZ, kU, kT };

  /// The point (e/d^2, u/d).
  static Point from_fractions(const Fe& e, const Fe& u, const Fe& d) { return {e, d * d, u * d, square(u)}; }
};

/// On 255e, with saturated limbs, few of its sums overflow: a product is held below about 2^255, and only a
/// negated value above that.
class Karatsuba final : public Extended {
 public:
  Karatsuba(const Curve& curve, PointCode code) : Extended(curve), code_(code) {}

  [[nodiscard]] std::optional<Point> decode(const Fe& u) const override {
    std::optional<Point> P = Extended::decode(u);
    if (P && code_ != PointCode::kKaratsuba) {
      Fe& E = (*P)[kE];
      // Which root comes out of an exponentiation follows from a Legendre symbol.
      if (code_ == PointCode::kKaratsubaEitherRoot && !E.is_square()) {
        E = -E;
        (*P)[kU] = -u;
      }
      E = Fe::from_bytes(E.encode());
    }
    return P;
  }

  [[nodiscard]] Point twice(const Point& P) const override { return add(P, P); }
  [[nodiscard]] Point add_incomplete(const Point& P, const Point& Q) const override { return add(P, Q); }

  [[nodiscard]] Point add(const Point& P, const Point& Q) const override {
    const Fe ee = P[kE] * Q[kE];
    const Fe zz = P[kZ] * Q[kZ];
    const Fe uu = P[kU] * Q[kU];
    const Fe btt = (curve_.dual_b * P[kT]) * Q[kT];
    const Fe zt = (2 * curve_.dual_b * uu) * (P[kZ] * Q[kT] + Q[kZ] * P[kT]);
    const Fe eu = (P[kE] + P[kU]) * (Q[kE] + Q[kU]) - (ee + uu);
    return from_fractions((zz + btt) * add_multiple(ee, curve_.dual_a, uu) + zt, eu, zz - btt);
  }

 private:
  PointCode code_;
};

}  // namespace

std::unique_ptr<Law> make_extended(const Curve& curve, PointCode code) {
  if (code == PointCode::kExtended) {
    return std::make_unique<Extended>(curve);
  }
  return std::make_unique<Karatsuba>(curve, code);
}

}  // namespace oddcheck::planted
