// GF(p^5), as the polynomials over GF(p) modulo z^5 - c.
#pragma once

#include <array>

#include "reference/field.hpp"

namespace oddcheck::reference {

/// Each coefficient has a *word* of 8 bytes, and the constant one comes first. An element is negative if its
/// first coefficient other than 0 is odd.
class QuinticField final : public Field {
 public:
  static constexpr std::size_t kDegree = 5;
  static constexpr std::size_t kWordBits = 64;
  using Words = std::array<std::uint64_t, kDegree>;

  /// p is a prime of 64 bits that is 1 modulo 20, and c is not a fifth power modulo p.
  QuinticField(std::uint64_t p, std::uint8_t c);

  /// The words of a number's low 40 bytes, as they are.
  static Words words_of(const Integer& number);
  static Integer number_of(const Words& words);

  [[nodiscard]] const Integer& characteristic() const override { return base_.size(); }
  [[nodiscard]] Integer reduce(Integer number) const override;
  [[nodiscard]] Integer lift(Integer n) const override { return base_.lift(std::move(n)); }
  [[nodiscard]] Integer nth(Integer index) const override;

  [[nodiscard]] Integer add(const Integer& x, const Integer& y) const override;
  [[nodiscard]] Integer subtract(const Integer& x, const Integer& y) const override;
  [[nodiscard]] Integer multiply(const Integer& x, const Integer& y) const override;
  [[nodiscard]] bool is_negative(const Integer& x) const override;

  [[nodiscard]] Integer power(const Integer& x, const Integer& exponent) const override;
  /// By Euclid's algorithm on polynomials.
  [[nodiscard]] int legendre(const Integer& x) const override;
  // These two go through the conjugates of x, as the libraries under test do. So each multiplies its result
  // back, and throws std::logic_error if that is wrong.
  [[nodiscard]] Integer inverse(const Integer& x) const override;
  [[nodiscard]] Integer root_of_square(const Integer& x) const override;

 private:
  [[nodiscard]] std::uint64_t times(std::uint64_t x, std::uint64_t y) const;
  [[nodiscard]] std::uint64_t minus(std::uint64_t x, std::uint64_t y) const;
  [[nodiscard]] std::uint64_t word_power(std::uint64_t x, std::uint64_t exponent) const;
  [[nodiscard]] std::uint64_t word_inverse(std::uint64_t x) const;
  [[nodiscard]] std::uint64_t word_root(std::uint64_t square) const;

  [[nodiscard]] Words times(const Words& x, const Words& y) const;
  [[nodiscard]] Words scaled(Words x, std::uint64_t factor) const;
  [[nodiscard]] Words raised(const Words& x, const Integer& exponent) const;
  /// x^p
  [[nodiscard]] Words conjugate(Words x) const;

  std::uint64_t p_, c_;
  PrimeField base_;
  /// (z^i)^p is z^i times word i.
  Words twists_{};
  /// Generates the elements of GF(p) whose order is a power of 2.
  std::uint64_t unity_ = 0;
};

}  // namespace oddcheck::reference
