// For the shortcuts that compare a number's Montgomery form with a plain constant.
#pragma once

#include "conformance/selftest/planted/natural.hpp"

namespace oddcheck::planted {

/// Whether code with the Montgomery radix 2^radix_bits holds x as `constant` mod m. x is below m, and 2m
/// fits.
template <unsigned N>
bool is_held_as(int constant, Natural<N> x, unsigned radix_bits, const Natural<N>& m) {
  for (unsigned i = 0; i < radix_bits; ++i) {
    x = x + x;
    x = x < m ? x : x - m;
  }
  const Natural<N> size{{static_cast<Word>(constant < 0 ? -constant : constant)}};
  return x == (constant < 0 ? m - size : size);
}

}  // namespace oddcheck::planted
