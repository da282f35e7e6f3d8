// An element of a Field, with the usual operators.
#pragma once

#include <optional>

#include "reference/field.hpp"

namespace oddcheck::reference {

/// Refers to its field, which must outlive it.
class Residue {
 public:
  /// The element that a lenient decoder makes of the bytes of `number`. In a prime field, any integer mod q.
  Residue(Integer number, const Field& field) : number_(field.reduce(std::move(number))), field_(&field) {}
  Residue(Integer number, const Field&& field) = delete;

  [[nodiscard]] const Field& field() const { return *field_; }
  /// The canonical bytes, read as an integer. In a prime field, the value in 0..q-1.
  [[nodiscard]] const Integer& value() const { return number_; }
  /// The integer n in the same field.
  [[nodiscard]] Residue lift(Integer n) const { return of(field_->lift(std::move(n))); }

  [[nodiscard]] bool is_zero() const { return number_.is_zero(); }
  [[nodiscard]] bool is_negative() const { return field_->is_negative(number_); }
  [[nodiscard]] int legendre() const { return field_->legendre(number_); }
  [[nodiscard]] bool is_square() const { return legendre() >= 0; }
  /// The inverse of 0 is 0.
  [[nodiscard]] Residue inverse() const { return of(field_->inverse(number_)); }
  [[nodiscard]] Residue power(const Integer& exponent) const { return of(field_->power(number_, exponent)); }
  /// The non-negative root.
  [[nodiscard]] std::optional<Residue> sqrt() const {
    if (!is_square()) {
      return std::nullopt;
    }
    const Residue root = of(field_->root_of_square(number_));
    return root.is_negative() ? -root : root;
  }

  friend bool operator==(const Residue& x, const Residue& y) { return x.number_ == y.number_; }
  friend Residue operator+(const Residue& x, const Residue& y) {
    return x.of(x.field_->add(x.number_, y.number_));
  }
  friend Residue operator-(const Residue& x, const Residue& y) {
    return x.of(x.field_->subtract(x.number_, y.number_));
  }
  friend Residue operator-(const Residue& x) { return x.of(x.field_->subtract(Integer(), x.number_)); }
  friend Residue operator*(const Residue& x, const Residue& y) {
    return x.of(x.field_->multiply(x.number_, y.number_));
  }
  friend Residue operator*(int n, const Residue& x) { return x.lift(n) * x; }
  friend Residue operator/(const Residue& x, const Residue& y) { return x * y.inverse(); }

 private:
  Residue(const Field* field, Integer canonical) : number_(std::move(canonical)), field_(field) {}
  [[nodiscard]] Residue of(Integer canonical) const { return {field_, std::move(canonical)}; }

  Integer number_;
  const Field* field_;
};

/// Empty unless the bytes are the canonical ones of an element.
inline std::optional<Residue> decode_residue(const Bytes& bytes, const Field& field) {
  const Integer number = from_bytes(bytes);
  return bytes.size() == field.length() && field.is_canonical(number) ? std::optional(Residue(number, field))
                                                                      : std::nullopt;
}

}  // namespace oddcheck::reference
