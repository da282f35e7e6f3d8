// The field GF(p)[z]/(z^5 - 3).
#pragma once

#include <optional>

#include "conformance/selftest/planted/ecgfp5/words.hpp"

namespace oddcheck::planted::ecgfp5 {

constexpr unsigned kDegree = 5;
/// Of a field element, and of a scalar.
constexpr std::size_t kLength = 40;

using Words = std::array<Word, kDegree>;
using Bytes40 = std::array<std::uint8_t, kLength>;

Bytes40 bytes_of(const Words& words);

struct Fe {
  Words c{};  ///< the coefficients, in the setting's form

  static Fe of(const Words& values);
  /// Takes any 40 bytes.
  static Fe load(ByteView bytes);
  /// Takes only a canonical encoding.
  static std::optional<Fe> decode(ByteView bytes);
  [[nodiscard]] Bytes40 encode() const;

  [[nodiscard]] bool is_zero() const;
  /// Whether the first non-zero coefficient is odd.
  [[nodiscard]] bool is_negative() const;
  [[nodiscard]] Fe times(std::uint32_t n) const;
  /// By an element of the base field, in the setting's form.
  [[nodiscard]] Fe scaled(Word factor) const;
  /// By the curve's b = 263z.
  [[nodiscard]] Fe times_b() const;
  [[nodiscard]] Fe half() const;
  [[nodiscard]] Fe squared() const;

  // These go through the norm, and are in tower.cpp.
  /// 0 for 0.
  [[nodiscard]] Fe inverse() const;
  [[nodiscard]] int legendre() const;
  /// Either root.
  [[nodiscard]] std::optional<Fe> square_root() const;
};

bool operator==(const Fe& x, const Fe& y);
Fe operator+(const Fe& x, const Fe& y);
Fe operator-(const Fe& x, const Fe& y);
Fe operator-(const Fe& x);
Fe operator*(const Fe& x, const Fe& y);
/// Coefficient k of xy.
Word product_coefficient(const Fe& x, const Fe& y, unsigned k);

}  // namespace oddcheck::planted::ecgfp5
