// Arithmetic modulo any odd m of N limbs, on values in 0..m-1. The modulus is public.
#pragma once

#include "oddcurve/base/limbs.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

template <std::size_t N>
struct Modulus {
  Limbs<N> value;
  Word minus_inverse;  ///< -1/m mod 2^64
  unsigned bits;
};

template <std::size_t N>
constexpr unsigned bit_length_vartime(const Limbs<N>& value) {
  unsigned bits = 0;
  for (unsigned i = 0; i < N; ++i) {
    if (value[i] != 0) {
      bits = 64 * i + static_cast<unsigned>(std::bit_width(value[i]));
    }
  }
  return bits;
}

/// For an odd value.
template <std::size_t N>
constexpr Modulus<N> make_modulus_vartime(const Limbs<N>& value) {
  // m is its own inverse mod 8, and each Newton step doubles the number of right bits: 3, 6, ..., 96.
  Word inverse = value[0];
  for (int step = 0; step < 5; ++step) {
    inverse *= 2 - value[0] * inverse;
  }
  return {value, 0 - inverse, bit_length_vartime(value)};
}

/// Reduces a + top 2^(64 N), which is below 2m.
template <std::size_t N>
constexpr Limbs<N> reduce_once(const Limbs<N>& a, Word top, const Modulus<N>& m) {
  Limbs<N> reduced = a;
  const Word borrow = subtract_from(reduced, m.value);
  return select(Mask::from_low_bit(borrow & ~top), a, reduced);
}

template <std::size_t N>
constexpr Limbs<N> add_mod(Limbs<N> a, const Limbs<N>& b, const Modulus<N>& m) {
  const Word carry = add_to(a, b);  // No carry for i = 4: if m < 2^319, as the order of ecGFp5 is.
  return reduce_once(a, carry, m);
}

template <std::size_t N>
constexpr Limbs<N> subtract_mod(Limbs<N> a, const Limbs<N>& b, const Modulus<N>& m) {
  const Word borrow = subtract_from(a, b);
  add_to(a, keep_if(Mask::from_low_bit(borrow), m.value));
  return a;
}

/// a/2 mod m. It takes any a of N limbs; the result is at most the larger of a and m - 1.
template <std::size_t N>
constexpr Limbs<N> half_mod(Limbs<N> a, const Modulus<N>& m) {
  const Word carry = add_to(a, keep_if(Mask::from_low_bit(a[0]), m.value));  // No carry for i = 4: m < 2^319.
  return shift_right<1>(a, carry);
}

/// t/R mod m, for R = 2^(64 N) and t < m R.
template <std::size_t N>
ODDCURVE_CALLED_IF_SMALL constexpr Limbs<N> montgomery_reduce(Limbs<2 * N> t, const Modulus<N>& m) {
  Word top = 0;
  ODDCURVE_UNROLL
  for (std::size_t j = 0; j < N; ++j) {
    const Word multiple = t[j] * m.minus_inverse;
    Word carry = 0;
    ODDCURVE_UNROLL
    for (std::size_t i = 0; i < N; ++i) {
      t[i + j] = mul_add(m.value[i], multiple, t[i + j], carry);
    }
    t[N + j] = add_carry(t[N + j], carry, top);  // No carry for j = 4: if m < 2^319, as the sum is below 2mR.
  }
  return reduce_once(slice<N, N>(t), top, m);
}

/// Whether a b = c d mod m, for b and d below m.
template <std::size_t N>
constexpr bool are_congruent_products_vartime(const Limbs<N>& a, const Limbs<N>& b, const Limbs<N>& c,
                                              const Limbs<N>& d, const Modulus<N>& m) {
  return montgomery_reduce(multiply_wide(a, b), m) == montgomery_reduce(multiply_wide(c, d), m);
}

/// 2^exponent mod m.
template <std::size_t N>
constexpr Limbs<N> power_of_two_mod(std::size_t exponent, const Modulus<N>& m) {
  Limbs<N> power{1};
  for (std::size_t i = 0; i < exponent; ++i) {
    power = add_mod(power, power, m);
  }
  return power;
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
