// Unsigned integers of a fixed number of words, least significant first.
#pragma once

#include "oddcurve/base/mask.hpp"
#include "oddcurve/base/word.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// Reads at most 8 N little-endian bytes.
template <std::size_t N>
constexpr Limbs<N> limbs_from_bytes(ByteView bytes) {
  Limbs<N> limbs{};
  if (std::endian::native == std::endian::little && !std::is_constant_evaluated()) {
    std::copy(bytes.begin(), bytes.end(), reinterpret_cast<std::uint8_t*>(limbs.data()));
    return limbs;
  }
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    limbs[i / 8] |= Word{bytes[i]} << (8 * (i % 8));
  }
  return limbs;
}

template <std::size_t N>
constexpr std::array<std::uint8_t, 8 * N> limbs_to_bytes(const Limbs<N>& limbs) {
  if constexpr (std::endian::native == std::endian::little) {
    return std::bit_cast<std::array<std::uint8_t, 8 * N>>(limbs);
  }
  std::array<std::uint8_t, 8 * N> bytes{};
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    bytes[i] = static_cast<std::uint8_t>(limbs[i / 8] >> (8 * (i % 8)));
  }
  return bytes;
}

/// M limbs of `a`, from limb `First` on, with zeros past its end.
template <std::size_t M, std::size_t First = 0, std::size_t N>
constexpr Limbs<M> slice(const Limbs<N>& a) {
  Limbs<M> result{};
  ODDCURVE_UNROLL
  for (std::size_t i = 0; i < (M < N - First ? M : N - First); ++i) {
    result[i] = a[First + i];
  }
  return result;
}

template <std::size_t N>
constexpr Limbs<N> select(Mask mask, const Limbs<N>& if_true, const Limbs<N>& if_false) {
  Limbs<N> result{};
  ODDCURVE_UNROLL
  for (std::size_t i = 0; i < N; ++i) {
    result[i] = select(mask, if_true[i], if_false[i]);
  }
  return result;
}

template <std::size_t N>
constexpr Limbs<N> keep_if(Mask mask, const Limbs<N>& a) {
  return select(mask, a, Limbs<N>{});
}

template <std::size_t N>
constexpr Mask is_zero(const Limbs<N>& a) {
  Word any = 0;
  for (const Word limb : a) {
    any |= limb;
  }
  return Mask::if_zero(any);
}

/// a += b mod 2^(64 N). Returns the carry.
template <std::size_t N>
constexpr Word add_to(Limbs<N>& a, const Limbs<N>& b) {
  Word carry = 0;
  ODDCURVE_UNROLL
  for (std::size_t i = 0; i < N; ++i) {
    a[i] = add_carry(a[i], b[i], carry);
  }
  return carry;
}

/// a -= b mod 2^(64 N). Returns the borrow.
template <std::size_t N>
constexpr Word subtract_from(Limbs<N>& a, const Limbs<N>& b) {
  Word borrow = 0;
  ODDCURVE_UNROLL
  for (std::size_t i = 0; i < N; ++i) {
    a[i] = sub_borrow(a[i], b[i], borrow);
  }
  return borrow;
}

template <std::size_t N>
constexpr Mask is_less(Limbs<N> a, const Limbs<N>& b) {
  return Mask::from_low_bit(subtract_from(a, b));
}

/// -a mod 2^(64 N) if `mask` holds, else a.
template <std::size_t N>
constexpr Limbs<N> negate_if(Mask mask, const Limbs<N>& a) {
  Limbs<N> negated{};
  subtract_from(negated, a);
  return select(mask, negated, a);
}

/// (a + top 2^(64 N)) >> Shift, in N limbs.
template <unsigned Shift, std::size_t N>
constexpr Limbs<N> shift_right(const Limbs<N>& a, Word top) {
  static_assert(Shift > 0 && Shift < 64);
  Limbs<N> result{};
  ODDCURVE_UNROLL
  for (std::size_t i = 0; i < N; ++i) {
    result[i] = (a[i] >> Shift) | ((i + 1 < N ? a[i + 1] : top) << (64 - Shift));
  }
  return result;
}

template <std::size_t N, std::size_t M>
constexpr Limbs<N + M> multiply_wide(const Limbs<N>& a, const Limbs<M>& b) {
  Limbs<N + M> product{};
  const auto add_row = [&](std::size_t j) __attribute__((always_inline)) {
    Word carry = 0;
    ODDCURVE_UNROLL
    for (std::size_t i = 0; i < N; ++i) {
      // No carry for i = 0, j = 0: both addends are 0.
      product[i + j] = mul_add(a[i], b[j], product[i + j], carry);
    }
    product[N + j] = carry;
  };
  if constexpr (kHasSmallCode && N > 4) {  // the scalars of ecGFp5, whose products take little of the time
    ODDCURVE_UNROLL_BY(1)
    for (std::size_t j = 0; j < M; ++j) {
      add_row(j);
    }
  } else {
    ODDCURVE_UNROLL
    for (std::size_t j = 0; j < M; ++j) {
      add_row(j);
    }
  }
  return product;
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
