// The digits that `recode` of window.hpp gives, for an integer of a fixed length, and eight at a time.
//
// Those digits run from 1 - h to h, where h is half the base. Adding h - 1 to each makes them the plain
// digits of another integer, so one addition does all the carrying.
#pragma once

#include "oddcurve/group/window.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {
namespace digits {

inline constexpr Word kEachByte = 0x0101010101010101;

/// The integer that has `digit` in each of its `count` places.
template <std::size_t N>
constexpr Limbs<N> repeated(Word digit, unsigned bits, std::size_t count) {
  Limbs<N> integer{};
  for (std::size_t bit = 0; bit < bits * count; ++bit) {
    integer[bit / 64] |= (digit >> (bit % bits)) % 2 << (bit % 64);
  }
  return integer;
}

/// The lowest eight digits of a word, each in a byte.
template <unsigned Bits>
constexpr Word in_bytes(Word word) {
  // Each step moves the upper half of each group of digits up to its own half of the group's bytes.
  const auto split = [](Word x, unsigned count, Word each_group) {
    const Word half = each_group * ((Word{1} << (count * Bits)) - 1);
    return (x & half) | ((x >> (count * Bits)) & half) << (8 * count);
  };
  return split(split(split(word, 4, 1), 2, 0x0000000100000001), 1, 0x0001000100010001);
}

}  // namespace digits

/// So many digits, with zeros up to a whole number of eights.
template <std::size_t Count>
using Digits = std::array<Digit, (Count + 7) / 8 * 8>;

/// The digits of k in base 2^Bits, lowest first, and negated if `negated` holds. `Count` digits have room for
/// k.
template <unsigned Bits, std::size_t Count, std::size_t N>
[[gnu::noinline]] Digits<Count> signed_digits(const Limbs<N>& k, Mask negated = Mask::from_low_bit(0)) {
  constexpr std::size_t kEights = sizeof(Digits<Count>) / 8;
  constexpr std::size_t kWords = (8 * kEights * Bits + 63) / 64;
  constexpr Word kOffset = (1U << (Bits - 1)) - 1;
  constexpr Limbs<kWords> kOffsets = digits::repeated<kWords>(kOffset, Bits, 8 * kEights);
  Limbs<kWords> sum = slice<kWords>(k);
  add_to(sum, kOffsets);

  Limbs<kEights> eights;
  ODDCURVE_UNROLL_UNLESS_SMALL(8)
  for (std::size_t n = 0; n < kEights; ++n) {
    const std::size_t bit = 8 * n * Bits;
    const Word next = bit / 64 + 1 < kWords ? sum[bit / 64 + 1] : 0;
    const Word plain = digits::in_bytes<Bits>(sum[bit / 64] >> (bit % 64) | next << 1 << (63 - bit % 64));
    // A top bit in each byte keeps a borrow within that byte.
    constexpr Word kTopBits = 0x80 * digits::kEachByte;
    constexpr Word kEachOffset = kOffset * digits::kEachByte;
    eights[n] = select(negated, kTopBits + kEachOffset - plain, kTopBits - kEachOffset + plain) ^ kTopBits;
  }
  return std::bit_cast<Digits<Count>>(limbs_to_bytes(eights));
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
