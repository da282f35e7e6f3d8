#include "reference/coordinates.hpp"

namespace oddcheck::reference {
namespace {

/// Right if (e, u) is a representant at all; the caller checks that.
Point candidate_from_eu(const Curve<Residue>& curve, const Residue& e, const Residue& u) {
  const Residue uu = u * u;
  const Residue x = (e + e.lift(1) - curve.a() * uu) / (2 * uu);
  const Point P{x, x / u};
  return curve.in_group(P) ? P : curve.chord_and_tangent(P, curve.neutral()).value_or(P);
}

/// What turns x into the X of the short Weierstrass curve.
Residue weierstrass_shift(const Curve<Residue>& curve) { return curve.a() / curve.a().lift(3); }

/// An element P stands on the short Weierstrass curve as P + N. The point at infinity is written 0 0.
Form weierstrass_form(const Curve<Residue>& curve, const Point& P) {
  const Curve<Residue>::CurvePoint odd = curve.chord_and_tangent(P, curve.neutral());
  return odd ? Form{odd->x + weierstrass_shift(curve), odd->y} : Form{P.x, P.y};
}

Point candidate_from_weierstrass(const Curve<Residue>& curve, const Residue& X, const Residue& Y) {
  const Point odd{X - weierstrass_shift(curve), Y};
  return Y.is_zero() ? curve.neutral() : curve.chord_and_tangent(odd, curve.neutral()).value_or(odd);
}

/// A zero denominator gives the coordinate 0, and so N.
Point candidate(const Curve<Residue>& curve, System system, const Form& c) {
  const auto from_xw = [](const Residue& x, const Residue& w) { return Point{x, x * w}; };
  switch (system) {
    case System::kXY: return {c[0], c[1]};
    case System::kXW: return from_xw(c[0], c[1]);
    case System::kXU: return {c[0], c[0] / c[1]};
    case System::kEU: return candidate_from_eu(curve, c[0], c[1]);
    case System::kJacobian:
    case System::kChudnovsky: return from_xw(c[0] / (c[2] * c[2]), c[1] / c[2]);
    case System::kFractional: return from_xw(c[0] / c[1], c[3] / c[2]);
    case System::kWeierstrass: return candidate_from_weierstrass(curve, c[0], c[1]);
    case System::kExtended: break;
  }
  return candidate_from_eu(curve, c[0] / c[1], c[2] / c[1]);
}

}  // namespace

Form normal_form(const Curve<Residue>& curve, System system, const Point& P) {
  const Residue one = P.x.lift(1);
  switch (system) {
    case System::kXY: return {P.x, P.y};
    case System::kXW: return {P.x, Curve<Residue>::w(P)};
    case System::kXU: return {P.x, Curve<Residue>::u(P)};
    case System::kEU: return {curve.e(P), Curve<Residue>::u(P)};
    case System::kJacobian:
      return Curve<Residue>::is_neutral(P) ? Form{P.x, one, P.x} : Form{P.x, Curve<Residue>::w(P), one};
    case System::kChudnovsky: {
      Form form = normal_form(curve, System::kJacobian, P);
      form.push_back(form[2]);
      return form;
    }
    case System::kFractional: return {P.x, one, Curve<Residue>::u(P), one};
    case System::kWeierstrass: return weierstrass_form(curve, P);
    case System::kExtended: break;
  }
  const Residue u = Curve<Residue>::u(P);
  return {curve.e(P), one, u, u * u};
}

std::optional<Point> from_form(const Curve<Residue>& curve, System system, const Form& form) {
  const Point P = candidate(curve, system, form);
  return curve.in_group(P) && is_form_of(system, normal_form(curve, system, P), form) ? std::optional(P)
                                                                                      : std::nullopt;
}

}  // namespace oddcheck::reference
