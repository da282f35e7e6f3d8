#include "conformance/selftest/planted/ecgfp5/points.hpp"

namespace oddcheck::planted::ecgfp5 {
namespace {

constexpr Words kThirdOfA{6148914689804861441};
constexpr Words kWeierstrassA{6148914689804861439, 263};

/// The sum of P and the point at `other_x` on the line through P with this slope.
Weierstrass along(const Weierstrass& P, const Fe& other_x, const Fe& slope) {
  const Fe x = slope.squared() - P.X - other_x;
  return {x, slope * (P.X - x) - P.Y, false};
}

bool has_same_x(const Weierstrass& P, const Weierstrass& Q) {
  return has(Fault::chord_by_lazy_words) ? P.X.c == Q.X.c : P.X == Q.X;
}

}  // namespace

std::optional<Weierstrass> Weierstrass::decode(const Fe& w) {
  if (w.is_zero()) {
    return Weierstrass{};
  }
  const std::optional<Fe> x = abscissa(w, 1);
  return x ? std::optional(Weierstrass{*x + Fe::of(kThirdOfA), -(w * *x), false}) : std::nullopt;
}

Fe Weierstrass::encode() const {
  return is_infinite && !has(Fault::infinity_flag_unread) ? Fe{} : Y * (Fe::of(kThirdOfA) - X).inverse();
}

Weierstrass Weierstrass::load(const Coordinates& c) {
  return {c[0], c[1], c[0].is_zero() && (c[1].is_zero() || has(Fault::infinity_by_x))};
}

bool Weierstrass::equals(const Weierstrass& Q) const {
  return is_infinite || Q.is_infinite ? is_infinite == Q.is_infinite : X == Q.X && Y == Q.Y;
}

Weierstrass Weierstrass::plus(const Weierstrass& Q) const {
  const bool is_same = !is_infinite && !Q.is_infinite && has_same_x(*this, Q) && Y == Q.Y;
  return is_same ? doubled(1) : plus_distinct(Q);
}

Weierstrass Weierstrass::plus_distinct(const Weierstrass& Q) const {
  if (is_infinite || Q.is_infinite) {
    return is_infinite ? Q : *this;
  }
  if (has(Fault::opposite_by_y) ? (Y + Q.Y).is_zero() : has_same_x(*this, Q)) {
    return {X, Y, true};
  }
  return along(*this, Q.X, (Q.Y - Y) * (Q.X - X).inverse());
}

Weierstrass Weierstrass::doubled(unsigned count) const {
  Weierstrass P = *this;
  for (unsigned i = 0; i < count && !is_infinite; ++i) {
    P = along(P, P.X, (P.X.squared().times(3) + Fe::of(kWeierstrassA)) * (P.Y + P.Y).inverse());
  }
  return P;
}

}  // namespace oddcheck::planted::ecgfp5
