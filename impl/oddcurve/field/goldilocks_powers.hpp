// The inverse, the Legendre symbol and the square root modulo p = 2^64 - 2^32 + 1, where p - 1 is 2^32 times
// the odd number epsilon = 2^32 - 1.
//
// W is a Word, or the eight of lanes/goldilocks_lanes.hpp. It needs `multiply`, `is_minus_one` and `look_up`.
#pragma once

#include "oddcurve/field/goldilocks.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {
namespace goldilocks {

inline Mask is_minus_one(Word a) { return Mask::if_equal(a, kPrime - 1); }  // -1 has one form

/// The value beside the key that equals a, or 0 if none does. The keys are reduced. It reads every entry.
template <std::size_t Count>
[[gnu::always_inline]] inline Word look_up(Word a, const Limbs<Count>& keys, const Limbs<Count>& values) {
  const Word wanted = reduced(a);
  Word found = 0;
  for (std::size_t n = 0; n < Count; ++n) {
    found |= Mask::if_equal(wanted, keys[n]).keep(values[n]);
  }
  return found;
}

/// a^(2^n)
template <class W>
[[gnu::always_inline]] constexpr W square_n(W a, unsigned n) {
  for (unsigned done = 0; done < n; ++done) {
    a = multiply(a, a);
  }
  return a;
}

/// a^(2^31 - 1), which is a^((epsilon - 1)/2).
template <class W>
[[gnu::noinline]] W power_of_31_ones(W a) {
  // ones_n = a^(2^n - 1)
  const W ones_2 = multiply(square_n(a, 1), a);
  const W ones_3 = multiply(square_n(ones_2, 1), a);
  const W ones_6 = multiply(square_n(ones_3, 3), ones_3);
  const W twice_ones_6 = square_n(ones_6, 1);
  const W ones_7 = multiply(twice_ones_6, a);
  const W ones_12 = multiply(square_n(twice_ones_6, 5), ones_6);
  const W ones_24 = multiply(square_n(ones_12, 12), ones_12);
  return multiply(square_n(ones_24, 7), ones_7);
}

/// a^(p - 2), where p - 2 = 2^32 (epsilon - 1) + epsilon. That is 1/a, and 0 for 0.
template <class W>
W invert(W a) {
  const W below_epsilon = square_n(power_of_31_ones(a), 1);
  return multiply(square_n(below_epsilon, 32), multiply(below_epsilon, a));
}

/// Whether a^((p - 1)/2) is not -1, so 0 is a square.
template <class W>
auto is_square(W a) {
  const W to_epsilon = multiply(square_n(power_of_31_ones(a), 1), a);
  return ~is_minus_one(square_n(to_epsilon, 31));
}

/// The roots of unity that `inverse_root` needs. Below, g has order 2^32.
struct RootsOfUnity {
  static constexpr unsigned kDigitBits = 4;
  static constexpr unsigned kBase = 1U << kDigitBits;
  static constexpr unsigned kDigits = 32 / kDigitBits;
  /// 7^epsilon, since 7 is not a square.
  static constexpr Word kGenerator = 1753635133440165772;

  /// Entry d is g^(-d 2^28), reduced.
  std::array<Word, kBase> last_digit;
  /// Entry d of row n is g^(d 16^n/2), with the exponent rounded down.
  std::array<std::array<Word, kBase>, kDigits> halves;
};

constexpr RootsOfUnity make_roots_of_unity() {
  using Roots = RootsOfUnity;
  const auto powers_of = [](Word base) {
    std::array<Word, Roots::kBase> powers{1};
    for (unsigned d = 1; d < Roots::kBase; ++d) {
      powers[d] = reduced(multiply(powers[d - 1], base));
    }
    return powers;
  };
  const auto of_generator = powers_of(Roots::kGenerator);
  const auto of_order_16 = powers_of(square_n(Roots::kGenerator, 32 - Roots::kDigitBits));
  Roots roots{};
  for (unsigned d = 0; d < Roots::kBase; ++d) {
    roots.last_digit[d] = of_order_16[(Roots::kBase - d) % Roots::kBase];
    roots.halves[0][d] = of_generator[d / 2];
  }
  for (unsigned n = 1; n < Roots::kDigits; ++n) {
    roots.halves[n] = powers_of(square_n(Roots::kGenerator, Roots::kDigitBits * n - 1));
  }
  return roots;
}

/// A square root of 1/a if a is a square, 0 for 0, and otherwise a value of no use.
///
/// This is Tonelli and Shanks's method, four bits at a time. Throughout, a root^2 = error, and the error is
/// g^(-e) for an even e. Round n finds digit n of e in base 16 by comparing with every candidate, and clears
/// it.
template <class W>
[[gnu::noinline]] W inverse_root(W a) {
  using Roots = RootsOfUnity;
  static constexpr Roots kRoots = make_roots_of_unity();
  W root = power_of_31_ones(a);
  W error = multiply(square_n(root, 1), a);
  for (unsigned n = 0; n < Roots::kDigits; ++n) {
    const W digit_alone = square_n(error, Roots::kDigitBits * (Roots::kDigits - 1 - n));
    const W correction = look_up(digit_alone, kRoots.last_digit, kRoots.halves[n]);
    root = multiply(root, correction);
    error = multiply(error, square_n(correction, 1));
  }
  return root;
}

}  // namespace goldilocks
}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
