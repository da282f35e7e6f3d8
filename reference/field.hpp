// A finite field of odd characteristic. Like all of the reference, it is variable-time.
#pragma once

#include <mutex>

#include "reference/integer.hpp"

namespace oddcheck::reference {

/// The arithmetic behind a Residue. It works on *numbers*: an element's number is its canonical bytes, read
/// as a little-endian integer. In a prime field that is the element's value, and in an extension it is the
/// coefficients side by side.
class Field {
 public:
  Field(Integer size, std::size_t length) : size_(std::move(size)), length_(length) {}
  Field(const Field&) = delete;
  Field& operator=(const Field&) = delete;
  virtual ~Field() = default;

  /// How many elements there are: q.
  [[nodiscard]] const Integer& size() const { return size_; }
  /// Of an element, in bytes.
  [[nodiscard]] std::size_t length() const { return length_; }
  [[nodiscard]] bool is_prime() const { return characteristic() == size_; }
  /// Whether this is the number of an element, and so what a strict decoder takes.
  [[nodiscard]] bool is_canonical(const Integer& number) const {
    return number >= 0 && reduce(number) == number;
  }

  [[nodiscard]] virtual const Integer& characteristic() const = 0;
  /// The element that a lenient decoder makes of these bytes.
  [[nodiscard]] virtual Integer reduce(Integer number) const = 0;
  /// 1 added to itself n times, for n of either sign.
  [[nodiscard]] virtual Integer lift(Integer n) const = 0;
  /// Goes through all the elements in rising order of their numbers, as `index` goes from 0 to q - 1.
  [[nodiscard]] virtual Integer nth(Integer index) const = 0;

  [[nodiscard]] virtual Integer add(const Integer& x, const Integer& y) const = 0;
  [[nodiscard]] virtual Integer subtract(const Integer& x, const Integer& y) const = 0;
  [[nodiscard]] virtual Integer multiply(const Integer& x, const Integer& y) const = 0;
  /// Of x and -x, which are not 0, exactly one is negative.
  [[nodiscard]] virtual bool is_negative(const Integer& x) const = 0;

  // These follow from `multiply`. A field may have quicker ways.

  /// For an exponent of 0 or more.
  [[nodiscard]] virtual Integer power(const Integer& x, const Integer& exponent) const;
  /// The inverse of 0 is 0.
  [[nodiscard]] virtual Integer inverse(const Integer& x) const { return power(x, size_ - 2); }
  /// 1 for a square, 0 for 0, and -1 for the rest.
  [[nodiscard]] virtual int legendre(const Integer& x) const;
  /// Either root of x, which is a square.
  [[nodiscard]] virtual Integer root_of_square(const Integer& x) const;

 private:
  Integer size_;
  std::size_t length_;
  /// An element whose order is the highest power of 2 that there is. The first root that needs it finds it.
  mutable Integer unity_;
  mutable std::once_flag has_unity_;
};

/// The integers modulo an odd prime. The odd ones are negative.
class PrimeField final : public Field {
 public:
  /// An element has `length` bytes, or by default as few as hold the prime.
  explicit PrimeField(const Integer& prime, std::size_t length = 0)
      : Field(prime, length != 0 ? length : (bit_length(prime) + 7) / 8) {}

  [[nodiscard]] const Integer& characteristic() const override { return size(); }
  [[nodiscard]] Integer reduce(Integer number) const override { return mod(std::move(number), size()); }
  [[nodiscard]] Integer lift(Integer n) const override { return mod(std::move(n), size()); }
  [[nodiscard]] Integer nth(Integer index) const override { return index; }

  [[nodiscard]] Integer add(const Integer& x, const Integer& y) const override {
    Integer sum = x + y;
    if (sum >= size()) {
      sum -= size();
    }
    return sum;
  }
  [[nodiscard]] Integer subtract(const Integer& x, const Integer& y) const override {
    Integer difference = x - y;
    if (difference < 0) {
      difference += size();
    }
    return difference;
  }
  [[nodiscard]] Integer multiply(const Integer& x, const Integer& y) const override {
    return mod(x * y, size());
  }
  [[nodiscard]] bool is_negative(const Integer& x) const override { return bit_test(x, 0); }

  [[nodiscard]] Integer power(const Integer& x, const Integer& exponent) const override {
    return powm(x, exponent, size());
  }
  [[nodiscard]] Integer inverse(const Integer& x) const override { return inverse_mod(x, size()); }
  [[nodiscard]] int legendre(const Integer& x) const override {
    return mpz_legendre(x.backend().data(), size().backend().data());
  }
};

}  // namespace oddcheck::reference
