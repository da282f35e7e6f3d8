// Arithmetic modulo 2^255 - C in each lane of a Vector or a Quad, on five limbs of 52 bits, for C < 2^15.
//
// Bounds are in units of 2^52. A *loose* limb is signed and at most kMostUnits in size, so sums need no
// carry. A *factor* is what a multiplier can take: only the low 52 bits of each limb count, and since the
// multiplier reads no others, nothing masks them off. Its top limb is below 2^48 + 2^12.
//
// 2^260 = 32 C, but a limb times that has 72 bits: the upper columns cannot be folded in by scaling one
// operand beforehand, as is done for C = 19. They are summed first, and each sum is then multiplied by 32 C.
#pragma once

#include "oddcurve/lanes/vector.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

using LaneLimbs = Vectors<5>;

inline constexpr Word kLimbMask = (Word{1} << 52) - 1;

/// What a limb passes on to the next.
template <class V>
[[gnu::always_inline]] inline V carry_of(V limb) {
  return shift_signed(limb, 52);
}

/// The multiples of 2^255 in a top limb.
template <class V>
[[gnu::always_inline]] inline V excess_of(V top) {
  return shift_signed(top, 47);
}

template <Word C, class V = Vector>
struct LaneKernel {
  static_assert(C < (1U << 15));
  using Value = Vectors<5, V>;

  /// With what a carry adds, a limb of this size stays below 2^63.
  static constexpr unsigned kMostUnits = 2046;
  /// Column 4 is the longest, with nine halves of products or their worth, and the fold adds two more.
  static constexpr unsigned kProductUnits = 11;
  /// Also for a value below 2^256 that is cut into limbs.
  static constexpr unsigned kCarriedUnits = 1;

  /// From loose limbs. The top limb gains one multiple of 2^255, so that no carry can make it negative.
  ODDCURVE_INLINED_UNLESS_SMALL static Value factor(const Value& given) {
    Value loose = given;
    loose[0] = opaque(loose[0] - C);  // now, while the top limb is still on its way
    return fold_and_carry(loose, excess_of(loose[4]), (loose[4] & kTopMask) | (kTopMask + 1));
  }

  /// From loose limbs, to limbs in 0..2^52 - 1 with a value below 2^256. Here the top limb keeps half a
  /// multiple of 2^255.
  ODDCURVE_INLINED_UNLESS_SMALL static Value carry(const Value& loose) {
    constexpr Word kKept = Word{1} << 46;
    const V rest = loose[4] - kKept;
    Value carried = fold_and_carry(loose, excess_of(rest), (rest & kTopMask) + kKept);
    ODDCURVE_UNROLL
    for (std::size_t i = 0; i < 4; ++i) {
      carried[i] &= kLimbMask;
    }
    return carried;
  }

  /// Of two factors. A factor's limbs are ready from the bottom up, and are taken in that order.
  ODDCURVE_INLINED_UNLESS_SMALL static Value multiply(const Value& a, const Value& b) {
    Columns columns{};
    ODDCURVE_UNROLL
    for (std::size_t i = 0; i < 5; ++i) {
      ODDCURVE_UNROLL
      for (std::size_t j = 0; j < i; ++j) {
        add_product(columns, i + j, a[i], b[j]);
        add_product(columns, i + j, a[j], b[i]);
      }
      add_product(columns, 2 * i, a[i], b[i]);
    }
    return fold(columns);
  }

  /// Of two factors: twice each product a[i] b[j] with j < i, and once each with j = i. That is the square
  /// for b = a. Otherwise it is one half of 2 a b, and the other half comes from exchanging a and b.
  ODDCURVE_INLINED_UNLESS_SMALL static Value triangle(const Value& a, const Value& b) {
    Columns columns{};
    ODDCURVE_UNROLL
    for (std::size_t i = 1; i < 5; ++i) {
      ODDCURVE_UNROLL
      for (std::size_t j = 0; j < i; ++j) {
        add_product(columns, i + j, a[i], b[j]);
      }
    }
    ODDCURVE_UNROLL
    for (std::size_t k = 1; k < 9; ++k) {
      columns[k] += columns[k];
    }
    ODDCURVE_UNROLL
    for (std::size_t i = 0; i < 5; ++i) {
      add_product(columns, 2 * i, a[i], b[i]);
    }
    return fold(columns);
  }

  /// On loose limbs: adds q to an odd value, and moves each limb's low bit down into the limb below.
  [[gnu::always_inline]] static Value half(const Value& a) {
    constexpr Limbs<5> kQ{kLimbMask + 1 - C, kLimbMask, kLimbMask, kLimbMask, kTopMask};
    const LaneMask odd = LaneMask::from_low_bit(a[0]);
    Value halved;
    V bit{};
    ODDCURVE_UNROLL
    for (std::size_t n = 0; n < 5; ++n) {
      const std::size_t i = 4 - n;
      const V even = a[i] + odd.keep(V{} + kQ[i]);
      halved[i] = shift_signed(even, 1) + (bit << 51);
      bit = even & 1;
    }
    return halved;
  }

  /// The limbs are carried, and so a factor too.
  ODDCURVE_INLINED_UNLESS_SMALL static Value from_words(V w0, V w1, V w2, V w3) {
    return {{w0 & kLimbMask, (w0 >> 52 | w1 << 12) & kLimbMask, (w1 >> 40 | w2 << 24) & kLimbMask,
             (w2 >> 28 | w3 << 36) & kLimbMask, w3 >> 16}};
  }

  /// From carried limbs.
  [[gnu::always_inline]] static Vectors<4, V> to_words(const Value& a) {
    return {{a[0] | a[1] << 52, a[1] >> 12 | a[2] << 40, a[2] >> 24 | a[3] << 28, a[3] >> 36 | a[4] << 16}};
  }

 private:
  using Columns = Vectors<10, V>;

  static constexpr Word kTopMask = (Word{1} << 47) - 1;

  [[gnu::always_inline]] static void add_product(Columns& columns, std::size_t k, V a, V b) {
    columns[k] = add_low_product(columns[k], a, b);
    columns[k + 1] = add_high_product(columns[k + 1], a, b);
  }

  /// Replaces the top limb by `top` and `excess` times 2^255, and carries from the bottom up.
  [[gnu::always_inline]] static Value fold_and_carry(Value limbs, V excess, V top) {
    limbs[0] += short_product(excess, V{} + C);  // below 2^31 in size
    limbs[4] = top;
    ODDCURVE_UNROLL
    for (std::size_t i = 0; i < 4; ++i) {
      limbs[i + 1] += carry_of(limbs[i]);
    }
    return limbs;
  }

  /// A multiplier reads 52 bits of an upper column, so the rest moves into the next column first. That of
  /// column 7 is folded by itself, which halves the chain of carries. The top column is the high half of the
  /// top limbs' product, and stays below 2^45.
  [[gnu::always_inline]] static Value fold(Columns columns) {
    const V wrap = V{} + 32 * C;
    columns[9] += carry_of(columns[8]);
    columns[6] += carry_of(columns[5]);
    columns[7] += carry_of(columns[6]);
    // The top limb comes first, since the next carry starts there.
    Value folded;
    folded[4] = add_low_product(add_high_product(columns[4], columns[8], wrap), columns[9], wrap);
    const V beyond = add_high_product(V{}, columns[9], wrap);
    folded[0] = add_low_product(add_low_product(columns[0], columns[5], wrap), beyond, wrap);
    ODDCURVE_UNROLL
    for (std::size_t i = 1; i < 4; ++i) {
      folded[i] = add_low_product(add_high_product(columns[i], columns[i + 4], wrap), columns[i + 5], wrap);
    }
    folded[3] = add_low_product(folded[3], carry_of(columns[7]), wrap);
    return folded;
  }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
