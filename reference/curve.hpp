// The curve y^2 = x (x^2 + a x + b) by chord and tangent, and the group that a double-odd one holds.
//
// F is a field with the members of Residue, other than `value`.
#pragma once

#include <optional>

#include "reference/integer.hpp"

namespace oddcheck::reference {

template <class F>
struct AffinePoint {
  F x, y;
  bool operator==(const AffinePoint&) const = default;
};

template <class F>
class Curve {
 public:
  using Point = AffinePoint<F>;
  /// Empty for the point at infinity.
  using CurvePoint = std::optional<Point>;

  Curve(F a, F b) : a_(std::move(a)), b_(std::move(b)) {}

  [[nodiscard]] const F& a() const { return a_; }
  [[nodiscard]] const F& b() const { return b_; }
  [[nodiscard]] Curve dual() const { return {-2 * a_, a_ * a_ - 4 * b_}; }
  [[nodiscard]] F right_side(const F& x) const { return x * ((x + a_) * x + b_); }

  /// The usual law of the curve.
  [[nodiscard]] CurvePoint chord_and_tangent(const CurvePoint& P, const CurvePoint& Q) const {
    if (!P || !Q) {
      return P ? P : Q;
    }
    const bool same_x = P->x == Q->x;
    if (same_x && (P->y + Q->y).is_zero()) {
      return std::nullopt;
    }
    const F slope = same_x ? ((3 * P->x + 2 * a_) * P->x + b_) / (2 * P->y) : (Q->y - P->y) / (Q->x - P->x);
    F x = slope * slope - a_ - P->x - Q->x;
    F y = slope * (P->x - x) - P->y;
    return Point{std::move(x), std::move(y)};
  }

  /// k P by the usual law, for k >= 0.
  [[nodiscard]] CurvePoint repeated_sum(const CurvePoint& P, const Integer& k) const {
    CurvePoint sum;
    for (auto bit = static_cast<unsigned>(bit_length(k)); bit-- > 0;) {
      sum = chord_and_tangent(sum, sum);
      if (bit_test(k, bit)) {
        sum = chord_and_tangent(sum, P);
      }
    }
    return sum;
  }

  // The group holds N = (0, 0) and the points whose x is not a square: the points of odd order, moved by N.
  // Moving a point of odd order by N never gives infinity.

  [[nodiscard]] Point neutral() const { return {a_.lift(0), a_.lift(0)}; }
  [[nodiscard]] static bool is_neutral(const Point& P) { return P.x.is_zero(); }
  [[nodiscard]] static Point negate(const Point& P) { return {P.x, -P.y}; }

  [[nodiscard]] bool in_group(const Point& P) const {
    return P.y * P.y == right_side(P.x) && (is_neutral(P) || !P.x.is_square());
  }

  /// P + Q + N
  [[nodiscard]] Point add(const Point& P, const Point& Q) const {
    return chord_and_tangent(chord_and_tangent(P, Q), neutral()).value();
  }

  /// k (P + N) + N
  [[nodiscard]] Point multiply(const Point& P, const Integer& k) const {
    const CurvePoint odd = chord_and_tangent(k < 0 ? negate(P) : P, neutral());
    return chord_and_tangent(repeated_sum(odd, abs(k)), neutral()).value();
  }

  /// The sum of k P over the terms, for k >= 0. They share their doublings.
  [[nodiscard]] Point sum_of_products(const std::vector<std::pair<Point, Integer>>& terms) const {
    std::vector<CurvePoint> odd;
    std::size_t bits = 0;
    for (const auto& [P, k] : terms) {
      odd.push_back(chord_and_tangent(P, neutral()));
      bits = std::max(bits, bit_length(k));
    }
    CurvePoint sum;
    for (auto bit = static_cast<unsigned>(bits); bit-- > 0;) {
      sum = chord_and_tangent(sum, sum);
      for (std::size_t i = 0; i < terms.size(); ++i) {
        if (bit_test(terms[i].second, bit)) {
          sum = chord_and_tangent(sum, odd[i]);
        }
      }
    }
    return chord_and_tangent(sum, neutral()).value();
  }

  // Further coordinates. N has no w, and is given 0 for it.

  [[nodiscard]] static F w(const Point& P) { return P.y / P.x; }
  [[nodiscard]] static F u(const Point& P) { return P.x / P.y; }
  /// u^2 (x - b/x)
  [[nodiscard]] F e(const Point& P) const {
    return is_neutral(P) ? a_.lift(-1) : P.x * (P.x * P.x - b_) / (P.y * P.y);
  }

  /// The line y = w x meets the curve where x^2 - (w^2 - a) x + b = 0. The roots multiply to b, so exactly
  /// one of them is not a square.
  [[nodiscard]] std::optional<Point> from_w(const F& slope) const {
    if (slope.is_zero()) {
      return neutral();
    }
    const F sum = slope * slope - a_;
    const std::optional<F> root = (sum * sum - 4 * b_).sqrt();
    if (!root) {
      return std::nullopt;
    }
    F x = (sum + *root) / a_.lift(2);
    if (x.is_square()) {
      x = sum - x;
    }
    return Point{x, slope * x};
  }

  /// The u of whichever of P and P + N has a non-negative e. Adding N negates both e and u.
  [[nodiscard]] F canonical_u(const Point& P) const { return e(P).is_negative() ? -u(P) : u(P); }

  [[nodiscard]] std::optional<Point> from_canonical_u(const F& value) const {
    const std::optional<Point> P = from_w(value.inverse());
    return P && e(*P).is_negative() ? negate(*P) : P;
  }

 private:
  F a_, b_;
};

}  // namespace oddcheck::reference
