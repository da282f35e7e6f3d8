// Says in words what is rare about a number.
#pragma once

#include "conformance/generators/values/values.hpp"

namespace oddcheck {

struct Shape {
  /// Follows the number's name, as in "is q - 6" or "is 9 over a multiple of 2^192".
  std::string text;
  /// About how many bits of luck a uniform number would need.
  double rarity;
  /// The number in limbs of the size that its shape fits, with that size. Empty if that would not help.
  std::string limbs{};
};

/// Less luck than this comes by itself among the values of one case.
inline constexpr double kLeastRarity = 22;

/// The numbers of a prime field or of that of ecGFp5, or those of a group's scalars.
class Shapes {
 public:
  /// `modulus_name` is "q" or "r". The field must outlive this.
  Shapes(const Field& field, std::string_view modulus_name) : range_(field), name_(modulus_name) {}

  [[nodiscard]] const Integer& modulus() const { return range_.modulus(); }
  [[nodiscard]] std::string_view modulus_name() const { return name_; }

  /// The rarest shape of a number, which may be unreduced. Empty if it is ordinary.
  [[nodiscard]] std::optional<Shape> of_value(const Integer& number) const;
  /// Of the product before its reduction, or of a product of two limbs within it.
  [[nodiscard]] std::optional<Shape> of_product(const Integer& left, const Integer& right) const;
  /// Whether an inversion or a Legendre symbol takes unusually many steps on it.
  [[nodiscard]] std::optional<Shape> of_gcd_input(const Integer& value) const;

  /// "-3" or "2/7", if the value is such a fraction of small numbers.
  [[nodiscard]] std::optional<std::string> as_fraction(const Integer& value,
                                                       std::size_t most_bits = 32) const;

 private:
  [[nodiscard]] std::optional<Shape> near_a_bound(const Integer& number) const;
  [[nodiscard]] std::optional<Shape> as_it_stands(const Integer& number) const;

  Range range_;
  std::string_view name_;
};

/// "base + 3", "base - 0x1f0000000" or "base".
std::string plus_offset(std::string_view base, const Integer& offset);

}  // namespace oddcheck
