#include "oddcurve/hash/shake256.hpp"

#include <bit>

namespace oddcurve::internal {
namespace {

/// Bit 2^j - 1 of round i's constant is output 7i + j of the register x^8 + x^6 + x^5 + x^4 + 1.
constexpr std::array<Word, 24> kRoundConstants = [] {
  std::array<Word, 24> constants{};
  unsigned state = 1;
  for (Word& constant : constants) {
    for (unsigned j = 0; j < 7; ++j) {
      constant |= Word{state & 1} << ((1U << j) - 1);
      state = (state << 1) ^ ((state >> 7) * 0x171);
    }
  }
  return constants;
}();

/// Lane t of the walk (x, y) -> (y, 2x + 3y) from (1, 0) turns by (t + 1)(t + 2)/2.
constexpr std::array<int, 25> kRotations = [] {
  std::array<int, 25> rotations{};
  std::size_t x = 1;
  std::size_t y = 0;
  for (int t = 0; t < 24; ++t) {
    rotations[x + 5 * y] = ((t + 1) * (t + 2) / 2) % 64;
    const std::size_t next_y = (2 * x + 3 * y) % 5;
    x = y;
    y = next_y;
  }
  return rotations;
}();

/// For fewer bytes than a call to copy them is worth.
Word short_word(ByteView bytes) {
  Word word = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    word |= Word{bytes[i]} << (8 * i);
  }
  return word;
}

}  // namespace

Shake256& Shake256::update(ByteView data) {
  while (!data.empty()) {
    // Up to the end of the lane.
    const std::size_t count = std::min(data.size(), 8 - position_ % 8);
    const Word word = count == 8 ? limbs_from_bytes<1>(data.first<8>())[0] : short_word(data.first(count));
    lanes_[position_ / 8] ^= word << (8 * (position_ % 8));
    data = data.subspan(count);
    position_ += count;
    if (position_ == kRate) {
      permute();
      position_ = 0;
    }
  }
  return *this;
}

void Shake256::finish(std::span<std::uint8_t> output) {
  mix_in(position_, 0x1F);
  mix_in(kRate - 1, 0x80);
  position_ = kRate;
  for (std::uint8_t& byte : output) {
    if (position_ == kRate) {
      permute();
      position_ = 0;
    }
    byte = static_cast<std::uint8_t>(lanes_[position_ / 8] >> (8 * (position_ % 8)));
    ++position_;
  }
}

void Shake256::permute() {
  std::array<Word, 25>& a = lanes_;
  for (const Word round_constant : kRoundConstants) {
    std::array<Word, 5> parity{};
    ODDCURVE_UNROLL
    for (std::size_t x = 0; x < 5; ++x) {
      parity[x] = a[x] ^ a[x + 5] ^ a[x + 10] ^ a[x + 15] ^ a[x + 20];
    }
    std::array<Word, 25> moved{};
    ODDCURVE_UNROLL
    for (std::size_t x = 0; x < 5; ++x) {
      const Word theta = parity[(x + 4) % 5] ^ std::rotl(parity[(x + 1) % 5], 1);
      ODDCURVE_UNROLL
      for (std::size_t y = 0; y < 5; ++y) {
        moved[y + 5 * ((2 * x + 3 * y) % 5)] = std::rotl(a[x + 5 * y] ^ theta, kRotations[x + 5 * y]);
      }
    }
    ODDCURVE_UNROLL
    for (std::size_t row = 0; row < 25; row += 5) {
      ODDCURVE_UNROLL
      for (std::size_t x = 0; x < 5; ++x) {
        a[row + x] = moved[row + x] ^ (~moved[row + (x + 1) % 5] & moved[row + (x + 2) % 5]);
      }
    }
    a[0] ^= round_constant;
  }
}

}  // namespace oddcurve::internal
