// The group of y^2 = x(x^2 + 2x + 263z) in two coordinate systems, which have the same interface. A point
// that is made with no arguments is the neutral.
#pragma once

#include "conformance/selftest/planted/ecgfp5/field.hpp"

namespace oddcheck::planted::ecgfp5 {

/// x = X/Z and u = U/T. The addition is complete.
struct Fractional {
  static constexpr std::string_view kSystem = "fractional";
  using Coordinates = std::array<Fe, 4>;

  Fe X;
  Fe Z = Fe::of({1});
  Fe U;
  Fe T = Fe::of({1});

  static std::optional<Fractional> decode(const Fe& w);
  [[nodiscard]] Fe encode() const { return T * U.inverse(); }
  static Fractional load(const Coordinates& c) { return {c[0], c[1], c[2], c[3]}; }
  [[nodiscard]] Coordinates store() const { return {X, Z, U, T}; }

  [[nodiscard]] bool is_neutral() const { return U.is_zero(); }
  [[nodiscard]] bool equals(const Fractional& Q) const { return U * Q.T == Q.U * T; }
  [[nodiscard]] Fractional negated() const { return {X, Z, -U, T}; }
  [[nodiscard]] Fractional plus(const Fractional& Q) const;
  [[nodiscard]] Fractional plus_distinct(const Fractional& Q) const { return plus(Q); }
  [[nodiscard]] Fractional doubled(unsigned count) const;
};

/// The affine point of odd order on Y^2 = X^3 + AX + B, with the law of chords and tangents.
struct Weierstrass {
  static constexpr std::string_view kSystem = "weierstrass";
  using Coordinates = std::array<Fe, 2>;

  Fe X;
  Fe Y;
  bool is_infinite = true;  ///< X and Y then mean nothing

  static std::optional<Weierstrass> decode(const Fe& w);
  [[nodiscard]] Fe encode() const;
  static Weierstrass load(const Coordinates& c);
  [[nodiscard]] Coordinates store() const { return is_infinite ? Coordinates{} : Coordinates{X, Y}; }

  [[nodiscard]] bool is_neutral() const { return is_infinite; }
  [[nodiscard]] bool equals(const Weierstrass& Q) const;
  [[nodiscard]] Weierstrass negated() const { return {X, -Y, is_infinite}; }
  [[nodiscard]] Weierstrass plus(const Weierstrass& Q) const;
  /// Wrong if Q is this same point.
  [[nodiscard]] Weierstrass plus_distinct(const Weierstrass& Q) const;
  [[nodiscard]] Weierstrass doubled(unsigned count) const;
};

/// The root of x^2 - (w^2 - 2)x + b that has this Legendre symbol. If there are roots, one has each symbol.
inline std::optional<Fe> abscissa(const Fe& w, int symbol) {
  const Fe e = w.squared() - Fe::of({2});
  const std::optional<Fe> root = (e.squared() - Fe::of({4}).times_b()).square_root();
  if (!root) {
    return std::nullopt;
  }
  const Fe x = (e + *root).half();
  return x.legendre() == symbol ? x : (e - *root).half();
}

}  // namespace oddcheck::planted::ecgfp5
