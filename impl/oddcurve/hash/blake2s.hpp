// BLAKE2s-256 without a key (RFC 7693).
#pragma once

#include "oddcurve/base/limbs.hpp"

namespace oddcurve::internal {

class Blake2s {
 public:
  Blake2s();
  Blake2s& update(ByteView data);
  /// Ends the computation: no `update` may follow.
  Bytes32 finish();

 private:
  void compress(bool last);

  std::array<std::uint32_t, 8> state_;
  std::array<std::uint8_t, 64> block_{};
  std::size_t filled_ = 0;
  std::uint64_t length_ = 0;
};

}  // namespace oddcurve::internal
