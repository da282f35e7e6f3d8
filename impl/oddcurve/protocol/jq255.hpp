// The protocols of jq255e and jq255s, over BLAKE2s-256.
#pragma once

#include <algorithm>

#include "oddcurve/hash/blake2s.hpp"
#include "oddcurve/protocol/keys.hpp"
#include "oddcurve/protocol/message.hpp"

namespace oddcurve::internal {

template <class G>
class Jq255 {
  using Scalar = typename G::Scalar;
  using Challenge = std::array<std::uint8_t, 16>;

 public:
  /// The challenge, then the scalar.
  using Signature = std::array<std::uint8_t, 48>;

  /// The list of names is open.
  static bool knows_hash(std::string_view /*name*/) { return true; }

  /// Deterministic for a given seed, which may be empty.
  static Signature sign(const PrivateKey<G>& key, const Message& message, ByteView seed) {
    Blake2s hash;
    hash.update(key.scalar.encode()).update(key.public_bytes).update(length_bytes(seed)).update(seed);
    const Scalar nonce = Scalar::from_bytes(finish_with(hash, message));
    const Challenge c = challenge(G::multiply_generator(nonce), key.public_bytes, message);
    const Bytes32 s = (nonce + Scalar::from_bytes(c) * key.scalar).encode();
    Signature signature{};
    std::copy(s.begin(), s.end(), std::copy(c.begin(), c.end(), signature.begin()));
    return signature;
  }

  [[nodiscard]] static bool verify_vartime(const PublicKey<G>& key, const Message& message,
                                           ByteView signature) {
    if (signature.size() != std::tuple_size_v<Signature>) {
      return false;
    }
    const ByteView c = signature.first<16>();
    const Checked<Scalar> s = Scalar::decode(signature.last<32>());
    if (!s.valid.declassify()) {
      return false;
    }
    const Challenge expected =
        challenge(G::multiply_add_vartime(-key.point, Scalar::from_bytes(c), s.value), key.bytes, message);
    return std::equal(c.begin(), c.end(), expected.begin());
  }

  /// For an invalid peer the value is a fallback secret that the peer cannot know.
  static Checked<Bytes32> exchange(const PrivateKey<G>& key, const Checked<PublicKey<G>>& peer) {
    const Bytes32 shared = G::encode(G::multiply(peer.value.point, key.scalar));
    const Mask own_first = is_less(as_big_endian(key.public_bytes), as_big_endian(peer.value.bytes));
    return {Blake2s()
                .update(select(own_first, key.public_bytes, peer.value.bytes))
                .update(select(own_first, peer.value.bytes, key.public_bytes))
                .update(one_byte(select(peer.valid, Word{0x53}, Word{0x46})))
                .update(select(peer.valid, shared, key.scalar.encode()))
                .finish(),
            peer.valid};
  }

  static typename G::Element hash_to_group(const Message& message) {
    const auto mapped = [&](Word index) {
      return G::map(G::F::from_bytes(finish_with(Blake2s().update(one_byte(index)), message)));
    };
    return G::add(mapped(1), mapped(2));
  }

 private:
  static Bytes32 finish_with(Blake2s& hash, const Message& message) {
    if (message.hash_name.empty()) {
      hash.update(one_byte(0x52));
    } else {
      hash.update(one_byte(0x48)).update(text_bytes(message.hash_name)).update(one_byte(0));
    }
    return hash.update(message.data).finish();
  }

  static Challenge challenge(const typename G::Element& commitment, const Bytes32& public_bytes,
                             const Message& message) {
    const Bytes32 digest = finish_with(Blake2s().update(G::encode(commitment)).update(public_bytes), message);
    Challenge c{};
    std::copy_n(digest.begin(), c.size(), c.begin());
    return c;
  }

  /// Compares as the bytes do in lexicographic order.
  static Limbs<4> as_big_endian(Bytes32 bytes) {
    std::reverse(bytes.begin(), bytes.end());
    return limbs_from_bytes<4>(bytes);
  }
};

}  // namespace oddcurve::internal
