#include "reference/residue.hpp"

namespace oddcheck::reference {

// Tonelli and Shanks. With q - 1 = odd 2^s, root^2 = x error holds throughout, and each pass lowers the order
// of error, a power of 2.
std::optional<Residue> Residue::sqrt() const {
  if (!is_square()) {
    return std::nullopt;
  }
  const Residue one = lift(1);
  unsigned s = lsb(*modulus_ - 1);
  const Integer odd = (*modulus_ - 1) >> s;
  const Residue partial = power(odd / 2);
  Residue root = *this * partial;
  Residue error = root * partial;
  if (!is_zero() && error != one) {
    Residue unity = lift(2);
    while (unity.is_square()) {
      unity = unity + one;
    }
    unity = unity.power(odd);  // of order 2^s
    while (error != one) {
      unsigned order = 0;
      for (Residue t = error; t != one; t = t * t) {
        ++order;
      }
      const Residue fix = unity.power(power_of_two(s - order - 1));
      root = root * fix;
      unity = fix * fix;
      error = error * unity;
      s = order;
    }
  }
  return root.is_negative() ? -root : root;
}

}  // namespace oddcheck::reference
