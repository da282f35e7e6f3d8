// A field element, over whichever limb code the backend has.
#pragma once

#include <optional>

#include "conformance/selftest/planted/arithmetic.hpp"

namespace oddcheck::planted {

/// The limb code of the selected group.
inline const Arithmetic* arithmetic = nullptr;

struct Fe {
  Digits digits{};

  /// Any value below 2^256.
  static Fe of(const Number& value) { return {arithmetic->load(value)}; }
  static Fe small(Word value) { return of(Number{{value}}); }
  /// Any 32 bytes.
  static Fe from_bytes(ByteView bytes) { return of(Number::from_bytes(bytes)); }
  /// Empty unless these are the 32 bytes of a value below q.
  static std::optional<Fe> decode(ByteView bytes);

  [[nodiscard]] Bytes32 encode() const { return arithmetic->reduced(digits).to_bytes(); }
  [[nodiscard]] bool is_zero() const { return arithmetic->is_zero(digits); }
  [[nodiscard]] bool is_negative() const { return arithmetic->is_odd(digits); }
  /// 0 counts as a square.
  [[nodiscard]] bool is_square() const;
  /// Whether code with the Montgomery radix 2^radix_bits would hold it as this constant.
  [[nodiscard]] bool is_held_as(int constant, unsigned radix_bits) const;
};

inline Fe operator+(const Fe& x, const Fe& y) { return {arithmetic->add(x.digits, y.digits)}; }
inline Fe operator-(const Fe& x, const Fe& y) { return {arithmetic->subtract(x.digits, y.digits)}; }
inline Fe operator-(const Fe& x) { return {arithmetic->negate(x.digits)}; }
inline Fe operator*(const Fe& x, const Fe& y) { return {arithmetic->multiply(x.digits, y.digits)}; }
inline bool operator==(const Fe& x, const Fe& y) {
  return arithmetic->reduced(x.digits) == arithmetic->reduced(y.digits);
}
inline Fe square(const Fe& x) { return {arithmetic->square(x.digits)}; }
inline Fe multiply_small(const Fe& x, std::uint32_t n) { return {arithmetic->multiply_small(x.digits, n)}; }
inline Fe multiply_constant(const Fe& x, const Fe& constant) {
  return {arithmetic->multiply_constant(x.digits, constant.digits)};
}

/// For the small constants of a curve. As in code written for one curve, 0 and 1 cost nothing.
inline Fe operator*(int n, const Fe& x) {
  if (n == 0) {
    return {};
  }
  const auto size = static_cast<std::uint32_t>(n < 0 ? -n : n);
  const Fe product = size == 1 ? x : multiply_small(x, size);
  return n < 0 ? -product : product;
}

/// x + n y, by a subtraction if n is negative.
inline Fe add_multiple(const Fe& x, int n, const Fe& y) {
  if (n == 0) {
    return x;
  }
  return n < 0 ? x - -n * y : x + n * y;
}

Fe half(const Fe& x);
/// The inverse of 0 is 0.
Fe invert(const Fe& x);
/// The root that is not negative, if there is one.
std::optional<Fe> square_root(const Fe& x);

}  // namespace oddcheck::planted
