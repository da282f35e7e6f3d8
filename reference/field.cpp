#include "reference/field.hpp"

namespace oddcheck::reference {
namespace {

/// From the top, since in an extension of even degree the first p elements are all squares.
Integer first_non_square(const Field& field) {
  for (Integer index = field.size() - 1;; --index) {
    if (Integer x = field.nth(index); field.legendre(x) < 0) {
      return x;
    }
  }
}

}  // namespace

Integer Field::power(const Integer& x, const Integer& exponent) const {
  Integer result = lift(1);
  for (auto bit = static_cast<unsigned>(bit_length(exponent)); bit-- > 0;) {
    result = multiply(result, result);
    if (bit_test(exponent, bit)) {
      result = multiply(result, x);
    }
  }
  return result;
}

// Euler's criterion.
int Field::legendre(const Integer& x) const {
  if (x == 0) {
    return 0;
  }
  return power(x, size_ / 2) == lift(1) ? 1 : -1;
}

// Tonelli and Shanks. With q - 1 = odd 2^s, root^2 = x error holds throughout, and each pass lowers the order
// of error, a power of 2.
Integer Field::root_of_square(const Integer& x) const {
  const Integer one = lift(1);
  std::size_t s = lsb(size_ - 1);
  const Integer odd = (size_ - 1) >> s;
  const Integer partial = power(x, odd / 2);
  Integer root = multiply(x, partial);
  Integer error = multiply(root, partial);
  if (x != 0 && error != one) {
    std::call_once(has_unity_, [&] { unity_ = power(first_non_square(*this), odd); });
    Integer unity = unity_;  // of order 2^s
    while (error != one) {
      std::size_t order = 0;
      for (Integer t = error; t != one; t = multiply(t, t)) {
        ++order;
      }
      const Integer fix = power(unity, power_of_two(s - order - 1));
      root = multiply(root, fix);
      unity = multiply(fix, fix);
      error = multiply(error, unity);
      s = order;
    }
  }
  return root;
}

}  // namespace oddcheck::reference
