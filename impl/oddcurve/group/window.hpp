// Constant-time multiplication with signed 5-bit windows, in any coordinate system.
#pragma once

#include "oddcurve/base/limbs.hpp"
#include "oddcurve/formula/points.hpp"

namespace oddcurve::internal {

/// A complete group law on one type of point.
template <class L>
concept GroupLaw = requires(const L law, const typename L::Element P, unsigned n) {
  { law.neutral() } -> std::same_as<typename L::Element>;
  { law.add(P, P) } -> std::same_as<typename L::Element>;
  { law.double_n(P, n) } -> std::same_as<typename L::Element>;
};

inline constexpr unsigned kWindowBits = 5;
inline constexpr unsigned kWindowEntries = 1U << (kWindowBits - 1);

/// Enough digits for any integer of this many bits.
constexpr std::size_t digits_for(std::size_t bits) { return bits / kWindowBits + 1; }

/// From -15 to 16, in two's complement.
using Digit = std::int8_t;

/// Writes the little-endian integer `k` in base 32, lowest digit first. `digits` must have room for all of
/// it.
constexpr void recode(ByteView k, std::span<Digit> digits) {
  const auto byte = [k](std::size_t i) -> Word { return i < k.size() ? k[i] : 0; };
  Word carry = 0;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    const std::size_t bit = kWindowBits * i;
    const Word value = (((byte(bit / 8) | (byte(bit / 8 + 1) << 8)) >> (bit % 8)) & 31) + carry;
    carry = (kWindowEntries - value) >> 63;
    digits[i] = static_cast<Digit>(value - (carry << kWindowBits));
  }
}

/// digit P, where `multiple(j)` is (j + 1) P. Reads every entry.
template <Point P, class Table>
constexpr P lookup(const P& neutral, const Table& multiple, Digit digit) {
  const auto word = static_cast<Word>(static_cast<std::int64_t>(digit));
  const Mask negative = Mask::from_top_bit(word);
  const Word magnitude = negate_if(negative, word);
  P found = neutral;
  for (unsigned j = 0; j < kWindowEntries; ++j) {
    found = select(Mask::if_equal(magnitude, j + 1), multiple(j), found);
  }
  return negate_if(negative, found);
}

/// P, 2P, ..., 16P.
template <GroupLaw Law>
class Window {
 public:
  using Element = typename Law::Element;

  constexpr Window(const Law& law, const Element& P) : neutral_(law.neutral()), multiples_{P} {
    for (unsigned m = 2; m <= kWindowEntries; ++m) {
      multiples_[m - 1] = m % 2 == 0 ? law.double_n(multiples_[m / 2 - 1], 1) : law.add(multiples_[m - 2], P);
    }
  }

  constexpr Element operator[](Digit digit) const {
    return lookup(
        neutral_, [this](unsigned j) -> const Element& { return multiples_[j]; }, digit);
  }

 private:
  Element neutral_;
  std::array<Element, kWindowEntries> multiples_;
};

/// There is at least one digit.
template <GroupLaw Law>
constexpr typename Law::Element multiply_by_digits(const Law& law, const typename Law::Element& P,
                                                   std::span<const Digit> digits) {
  const Window<Law> window(law, P);
  typename Law::Element sum = window[digits.back()];
  for (std::size_t i = digits.size() - 1; i-- > 0;) {
    sum = law.add(law.double_n(sum, kWindowBits), window[digits[i]]);
  }
  return sum;
}

}  // namespace oddcurve::internal
