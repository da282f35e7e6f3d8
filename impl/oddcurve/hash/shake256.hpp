// SHAKE256 (FIPS 202).
#pragma once

#include "oddcurve/base/limbs.hpp"

namespace oddcurve::internal {

class Shake256 {
 public:
  Shake256& update(ByteView data);
  /// Ends the computation: no `update` may follow.
  void finish(std::span<std::uint8_t> output);

  Bytes32 finish() {
    Bytes32 digest{};
    finish(digest);
    return digest;
  }

 private:
  static constexpr std::size_t kRate = 136;

  void mix_in(std::size_t position, std::uint8_t byte) {
    lanes_[position / 8] ^= Word{byte} << (8 * (position % 8));
  }
  void permute();

  std::array<Word, 25> lanes_{};
  std::size_t position_ = 0;
};

}  // namespace oddcurve::internal
