// The integers modulo an odd prime. Like all of the reference, variable-time.
#pragma once

#include <optional>

#include "reference/integer.hpp"

namespace oddcheck::reference {

/// Refers to its modulus, which must outlive it.
class Residue {
 public:
  Residue(Integer n, const Integer& modulus) : value_(mod(std::move(n), modulus)), modulus_(&modulus) {}
  Residue(Integer n, const Integer&& modulus) = delete;

  /// In 0..q-1.
  [[nodiscard]] const Integer& value() const { return value_; }
  /// n in the same field.
  [[nodiscard]] Residue lift(Integer n) const { return {std::move(n), *modulus_}; }

  [[nodiscard]] bool is_zero() const { return value_.is_zero(); }
  [[nodiscard]] bool is_negative() const { return bit_test(value_, 0); }
  [[nodiscard]] int legendre() const {
    return mpz_legendre(value_.backend().data(), modulus_->backend().data());
  }
  [[nodiscard]] bool is_square() const { return legendre() >= 0; }
  /// The inverse of 0 is 0.
  [[nodiscard]] Residue inverse() const { return lift(inverse_mod(value_, *modulus_)); }
  [[nodiscard]] Residue power(const Integer& exponent) const {
    return lift(powm(value_, exponent, *modulus_));
  }
  /// The non-negative root.
  [[nodiscard]] std::optional<Residue> sqrt() const;

  friend bool operator==(const Residue& x, const Residue& y) { return x.value_ == y.value_; }
  friend Residue operator+(const Residue& x, const Residue& y) { return x.lift(x.value_ + y.value_); }
  friend Residue operator-(const Residue& x, const Residue& y) { return x.lift(x.value_ - y.value_); }
  friend Residue operator-(const Residue& x) { return x.lift(-x.value_); }
  friend Residue operator*(const Residue& x, const Residue& y) { return x.lift(x.value_ * y.value_); }
  friend Residue operator*(int n, const Residue& x) { return x.lift(n * x.value_); }
  friend Residue operator/(const Residue& x, const Residue& y) { return x * y.inverse(); }

 private:
  Integer value_;
  const Integer* modulus_;
};

}  // namespace oddcheck::reference
