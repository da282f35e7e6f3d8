// Keys. A private key is a scalar other than 0, and a public key an element other than the neutral.
#pragma once

#include "oddcurve/base/limbs.hpp"

namespace oddcurve::internal {

template <class G>
struct PublicKey {
  /// An invalid key keeps its bytes, which the fallback of a key exchange hashes, and has the neutral for
  /// point.
  static Checked<PublicKey> decode(std::span<const std::uint8_t, 32> bytes) {
    const auto point = G::decode(bytes);
    return {{point.value, limbs_to_bytes(limbs_from_bytes<4>(bytes))},
            point.valid & ~is_neutral(point.value)};
  }

  typename G::Element point;
  Bytes32 bytes;
};

template <class G>
struct PrivateKey {
  static Checked<PrivateKey> decode(std::span<const std::uint8_t, 32> bytes) {
    return from_scalar(G::Scalar::decode(bytes).value);  // a refused scalar is 0
  }

  /// Reduces 32 random bytes mod r. If that gives 0 the key is invalid, and the caller draws again.
  static Checked<PrivateKey> from_random_bytes(std::span<const std::uint8_t, 32> bytes) {
    return from_scalar(G::Scalar::from_bytes(bytes));
  }

  static Checked<PrivateKey> from_scalar(const typename G::Scalar& value) {
    return {{value, G::encode(G::multiply_generator(value))}, ~is_zero(value)};
  }

  typename G::Scalar scalar;
  Bytes32 public_bytes;
};

}  // namespace oddcurve::internal
