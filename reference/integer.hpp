// Big integers, and their little-endian bytes.
#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <cstdint>
#include <vector>

namespace oddcheck::reference {

/// Without expression templates, so that `auto` never holds a reference to a temporary.
using Integer = boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
using Bytes = std::vector<std::uint8_t>;

inline Integer power_of_two(std::size_t exponent) { return Integer(1) << exponent; }

inline std::size_t bit_length(const Integer& n) { return n == 0 ? 0 : mpz_sizeinbase(n.backend().data(), 2); }

/// In 0..m-1, also for a negative n.
inline Integer mod(Integer n, const Integer& m) {
  mpz_mod(n.backend().data(), n.backend().data(), m.backend().data());
  return n;
}

/// 0 when there is none.
inline Integer inverse_mod(const Integer& n, const Integer& m) {
  Integer inverse;
  if (mpz_invert(inverse.backend().data(), n.backend().data(), m.backend().data()) == 0) {
    inverse = 0;
  }
  return inverse;
}

/// The Baillie-PSW test, and one round of Miller-Rabin.
inline bool is_prime(const Integer& n) { return n > 1 && mpz_probab_prime_p(n.backend().data(), 25) != 0; }

inline Integer from_bytes(const Bytes& bytes) {
  Integer n;
  const std::size_t unit = bytes.size() % 8 == 0 ? 8 : 1;  // GMP is much quicker with whole words
  mpz_import(n.backend().data(), bytes.size() / unit, -1, unit, -1, 0, bytes.data());
  return n;
}

/// n mod 256^length.
inline Bytes to_bytes(const Integer& n, std::size_t length) {
  if (n < 0 || bit_length(n) > 8 * length) {
    return to_bytes(mod(n, power_of_two(8 * length)), length);
  }
  Bytes bytes(length);
  if (n != 0) {
    mpz_export(bytes.data(), nullptr, -1, length % 8 == 0 ? 8 : 1, -1, 0, n.backend().data());
  }
  return bytes;
}

}  // namespace oddcheck::reference
