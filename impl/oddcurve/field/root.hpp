// Square roots modulo 2^255 - C, for any way of holding the elements.
#pragma once

#include "oddcurve/field/field.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// x^(2^n). A power is a chain of these, so there is one copy of the loop.
template <class F>
[[gnu::flatten, gnu::hot, gnu::noinline]] F squared_often(const F& x, unsigned n) {
  return square_n(x, n);
}

/// x^(2^n) y
template <class F>
ODDCURVE_GLUE [[gnu::noinline]] F square_n_times(const F& x, unsigned n, const F& y) {
  return squared_often(x, n) * y;
}

/// The power whose exponent is 240 ones followed by the `TailBits` bits of `Tail`.
template <unsigned TailBits, Word Tail, class F>
ODDCURVE_GLUE [[gnu::noinline]] F power_near_modulus(const F& x) {
  // ones_n = x^(2^n - 1)
  const F ones_2 = square_n_times(x, 1, x);
  const F ones_3 = square_n_times(ones_2, 1, x);
  const F ones_5 = square_n_times(ones_3, 2, ones_2);
  F result = square_n_times(square_n_times(ones_5, 5, ones_5), 5, ones_5);
  for (unsigned ones = 15; ones < 240; ones *= 2) {
    result = square_n_times(result, ones, result);
  }
  // The tail, from its top. Two ones in a row take one product. Zeros wait as squarings for the next product.
  unsigned pending = 0;
  unsigned left = TailBits;
  while (left > 0) {
    if (left >= 2 && (Tail >> (left - 2)) % 4 == 3) {
      result = square_n_times(result, pending + 2, ones_2);
      pending = 0;
      left -= 2;
    } else if ((Tail >> (left - 1)) % 2 == 1) {
      result = square_n_times(result, pending + 1, x);
      pending = 0;
      left -= 1;
    } else {
      pending += 1;
      left -= 1;
    }
  }
  return squared_often(result, pending);
}

/// x^((q + 1)/4) if q = 3 mod 4, and x^((q + 3)/8) if q = 5 mod 8. Its square is x times a root of unity: in
/// the first case 1 for a square x and else -1, and in the second 1 or -1 for a square x and else i or -i.
template <Word C, class F>
F root_up_to_unit(const F& x) {
  constexpr Word kLowBitsOfQ = (Word{1} << 15) - C;
  if constexpr (kLowBitsOfQ % 4 == 3) {
    return power_near_modulus<13, (kLowBitsOfQ + 1) / 4>(x);
  } else {
    static_assert(kLowBitsOfQ % 8 == 5);
    return power_near_modulus<12, (kLowBitsOfQ - 5) / 8>(x) * x;
  }
}

/// A square root of x modulo 2^255 - C if x has one, and otherwise a value of no use.
template <Word C, class F>
ODDCURVE_GLUE F root_near_modulus(const F& x) {
  constexpr Word kLowBitsOfQ = (Word{1} << 15) - C;
  if constexpr (kLowBitsOfQ % 4 == 3) {
    return root_up_to_unit<C>(x);
  } else {
    // Atkin: with t = (2x)^((q - 5)/8), i = 2x t^2 is a root of -1, and x t (i - 1) one of x.
    static_assert(kLowBitsOfQ % 8 == 5);
    const F twice = x + x;
    const F t = power_near_modulus<12, (kLowBitsOfQ - 5) / 8>(twice);
    return x * t * (square(t) * twice - one_like(x));
  }
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
