// Integers at which limb code behaves in rare ways. Nothing here knows a backend's radix, so the usual ones
// are all covered.
#pragma once

#include "conformance/core/protocol/script.hpp"

namespace oddcheck {

using reference::bit_length;
using reference::mod;
using reference::power_of_two;

/// Limb widths in half bits, since one radix alternates 26 and 25. The most usual come first.
inline constexpr std::array<std::size_t, 13> kRadixes{128, 64, 102, 104, 51, 52, 58,
                                                      60,  56, 112, 124, 86, 32};

constexpr std::size_t limb_start(std::size_t radix, std::size_t limb) { return (radix * limb + 1) / 2; }

struct NamedValue {
  std::string name;
  Integer value;
};
using NamedValues = std::vector<NamedValue>;

/// The numbers that fit the bytes of an element of a field: a curve's, or its scalars.
class Range {
 public:
  /// The field must outlive the range.
  explicit Range(const Field& field);

  [[nodiscard]] const Field& field() const { return *field_; }
  /// One more than the largest canonical number. In a prime field that is q.
  [[nodiscard]] const Integer& modulus() const { return modulus_; }
  /// 256^length
  [[nodiscard]] const Integer& end() const { return end_; }
  [[nodiscard]] std::size_t bits() const { return bits_; }
  /// The distance from the modulus to the nearest power of 2, which a reduction folds in.
  [[nodiscard]] const Integer& offset() const { return offset_; }
  [[nodiscard]] bool holds(const Integer& n) const { return n >= 0 && n < end_; }
  /// Another number of the same element that fits the bytes, if there is one, or else `number`.
  [[nodiscard]] Integer alias(const Integer& number, unsigned multiple = 1) const;
  /// The largest such number.
  [[nodiscard]] Integer largest_alias(const Integer& number) const;

  /// The bit positions, other than 0, at which a limb starts in some usual radix.
  [[nodiscard]] const std::vector<std::size_t>& boundaries() const { return boundaries_; }
  /// Each R that a Montgomery form of this size usually has, the most usual first.
  [[nodiscard]] const std::vector<Integer>& montgomery_radixes() const { return montgomery_radixes_; }

  /// A few dozen: round 0, the multiples of the modulus, and the powers of 2 at the top.
  [[nodiscard]] NamedValues bounds() const;
  /// A few hundred: those, and powers of 2 at each boundary, from below and from above.
  [[nodiscard]] NamedValues edges() const;

  /// Limbs of one radix, each empty, full, nearly so, or like the modulus's.
  [[nodiscard]] Integer limb_pattern(Random& random) const;
  /// A value whose square has runs of equal bits before it is reduced, or two of whose limbs have such a
  /// product.
  [[nodiscard]] Integer square_pattern(Random& random) const;
  /// The same for the product with `other`.
  [[nodiscard]] Integer cofactor(const Integer& other, Random& random) const;
  /// A value that a sum or product reaches only by a long carry or borrow: j 2^k plus or minus a little.
  [[nodiscard]] Integer carry_target(Random& random) const;
  /// A limb pattern, a square pattern or a carry target; at times as the Montgomery form that goes with its
  /// radix.
  [[nodiscard]] Integer rare_residue(Random& random) const;
  /// A mixture of all of these and of uniform values.
  [[nodiscard]] Integer any(Random& random) const;
  /// The value whose Montgomery form is `form`, for one of the usual R.
  [[nodiscard]] Integer from_montgomery(const Integer& form, Random& random) const;

 private:
  [[nodiscard]] Integer little(Random& random) const;
  [[nodiscard]] Integer limb_pattern(std::size_t radix, Random& random) const;
  [[nodiscard]] Integer carry_target(std::size_t radix, Random& random) const;
  [[nodiscard]] Integer montgomery_radix(std::size_t radix) const;

  const Field* field_;
  Integer modulus_, end_, offset_;
  std::size_t bits_;
  std::vector<std::size_t> boundaries_;
  std::vector<Integer> montgomery_radixes_;
};

/// Keeps the first of equal values, and only those in the range.
NamedValues distinct(NamedValues values, const Range& range);

/// "r+3", "r-3" or "r"
std::string with_offset(std::string_view base, const Integer& offset);

}  // namespace oddcheck
