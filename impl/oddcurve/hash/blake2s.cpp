#include "oddcurve/hash/blake2s.hpp"

#include <algorithm>
#include <bit>

namespace oddcurve::internal {
namespace {

constexpr std::array<std::uint32_t, 8> kInitialState{0x6A09E667, 0xBB67AE85, 0x3C6EF372, 0xA54FF53A,
                                                     0x510E527F, 0x9B05688C, 0x1F83D9AB, 0x5BE0CD19};

/// The order of the message words in each round, one hex digit for each word, from the left.
constexpr std::array<std::uint64_t, 10> kWordOrder{
    0x0123456789ABCDEF, 0xEA489FD61C02B753, 0xB8C052FDAE367194, 0x7931DCBE265A40F8, 0x905724AFE1BC683D,
    0x2C6A0B834D75FE19, 0xC51FED4A0763928B, 0xDB7EC13950F4862A, 0x6FE9B308C2D714A5, 0xA2847615FB9E3CD0};

}  // namespace

Blake2s::Blake2s() : state_(kInitialState) {
  state_[0] ^= 0x01010020;  // depth 1, fanout 1, no key, 32 bytes of output
}

Blake2s& Blake2s::update(ByteView data) {
  while (!data.empty()) {
    // A full block waits, since the last block is marked as such.
    if (filled_ == block_.size()) {
      compress(false);
      filled_ = 0;
    }
    const std::size_t count = std::min(data.size(), block_.size() - filled_);
    std::copy_n(data.data(), count, block_.data() + filled_);
    filled_ += count;
    length_ += count;
    data = data.subspan(count);
  }
  return *this;
}

Bytes32 Blake2s::finish() {
  std::fill_n(block_.data() + filled_, block_.size() - filled_, 0);
  compress(true);
  const auto word = [this](std::size_t i) { return Word{state_[2 * i + 1]} << 32 | state_[2 * i]; };
  return limbs_to_bytes<4>({word(0), word(1), word(2), word(3)});
}

void Blake2s::compress(bool last) {
  std::array<std::uint32_t, 16> message{};
  ODDCURVE_UNROLL
  for (std::size_t i = 0; i < message.size(); ++i) {
    message[i] = static_cast<std::uint32_t>(limbs_from_bytes<1>(ByteView(block_).subspan(4 * i, 4))[0]);
  }
  std::array<std::uint32_t, 16> v{};
  ODDCURVE_UNROLL
  for (std::size_t i = 0; i < state_.size(); ++i) {
    v[i] = state_[i];
    v[i + 8] = kInitialState[i];
  }
  v[12] ^= static_cast<std::uint32_t>(length_);
  v[13] ^= static_cast<std::uint32_t>(length_ >> 32);
  v[14] = last ? ~v[14] : v[14];

  ODDCURVE_UNROLL_UNLESS_SMALL(10)
  for (const std::uint64_t order : kWordOrder) {
    ODDCURVE_UNROLL
    for (std::size_t mix = 0; mix < 8; ++mix) {
      const std::size_t slant = mix / 4;  // four columns, then four diagonals
      std::uint32_t& a = v[mix % 4];
      std::uint32_t& b = v[4 + (mix + slant) % 4];
      std::uint32_t& c = v[8 + (mix + 2 * slant) % 4];
      std::uint32_t& d = v[12 + (mix + 3 * slant) % 4];
      const std::uint64_t pair = order >> (56 - 8 * mix);
      a += b + message[(pair >> 4) % 16];
      d = std::rotr(d ^ a, 16);
      c += d;
      b = std::rotr(b ^ c, 12);
      a += b + message[pair % 16];
      d = std::rotr(d ^ a, 8);
      c += d;
      b = std::rotr(b ^ c, 7);
    }
  }
  ODDCURVE_UNROLL
  for (std::size_t i = 0; i < state_.size(); ++i) {
    state_[i] ^= v[i] ^ v[i + 8];
  }
}

}  // namespace oddcurve::internal
