// Polynomials in one variable over a prime field or that of ecGFp5, and their roots.
#pragma once

#include "conformance/core/protocol/script.hpp"

namespace oddcheck {

class Polynomial {
 public:
  static bool can_solve_over(const Field& field);

  /// Lowest degree first. A coefficient, or a factor below, is an element's number or a negative integer. The
  /// field must outlive the polynomial.
  Polynomial(std::vector<Integer> coefficients, const Field& field);

  /// -1 for the polynomial 0.
  [[nodiscard]] int degree() const { return static_cast<int>(c_.size()) - 1; }
  [[nodiscard]] Residue coefficient(std::size_t i) const { return {i < c_.size() ? c_[i] : 0, *field_}; }
  [[nodiscard]] Residue at(const Residue& x) const;

  [[nodiscard]] bool is_monomial() const { return deflated().first.degree() == 0; }
  /// Whether each coefficient, or its opposite, is below 2^32.
  [[nodiscard]] bool has_small_coefficients() const;

  /// The degree that finding a root works with: without factors x, and in the highest power of x that it can
  /// be written in. The work grows with its square.
  [[nodiscard]] int essential_degree() const { return deflated().first.degree(); }

  /// The roots other than 0, in random order. None for the polynomial 0.
  [[nodiscard]] std::vector<Residue> roots(Random& random) const;

  bool operator==(const Polynomial& other) const { return c_ == other.c_; }
  Polynomial operator+(const Polynomial& other) const;
  Polynomial operator-(const Polynomial& other) const { return *this + other * Integer(-1); }
  Polynomial operator*(const Polynomial& other) const;
  Polynomial operator*(const Integer& factor) const;

 private:
  /// g and k, where this is x^j g(x^k) and g(0) is not 0.
  [[nodiscard]] std::pair<Polynomial, std::size_t> deflated() const;
  [[nodiscard]] Polynomial monic() const;
  [[nodiscard]] Polynomial remainder(const Polynomial& monic_divisor) const;
  /// This at x + shift.
  [[nodiscard]] Polynomial shifted(const Integer& shift) const;
  /// (x + shift)^((q - 1)/2) modulo this, which is monic.
  [[nodiscard]] Polynomial character_of_linear(const Integer& shift) const;
  static Polynomial gcd(Polynomial a, Polynomial b);
  void collect_roots(std::vector<Residue>& roots, Random& random) const;

  std::vector<Integer> c_;  ///< reduced, and the last is not 0
  const Field* field_;
};

}  // namespace oddcheck
