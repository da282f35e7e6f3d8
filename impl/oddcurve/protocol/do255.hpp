// The protocols of do255e and do255s, over SHAKE256.
#pragma once

#include <algorithm>

#include "oddcurve/formula/encoding.hpp"
#include "oddcurve/hash/shake256.hpp"
#include "oddcurve/protocol/keys.hpp"
#include "oddcurve/protocol/message.hpp"

namespace oddcurve::internal {

template <class G>
class Do255 {
  using Scalar = typename G::Scalar;

 public:
  /// The commitment, then the scalar.
  using Signature = std::array<std::uint8_t, 64>;

  /// A message names its hash by OID, so the functions below take only these.
  static bool knows_hash(std::string_view name) { return name.empty() || !last_arc(name).empty(); }

  /// Deterministic for a given seed, which may be empty.
  static Signature sign(const PrivateKey<G>& key, const Message& message, ByteView seed) {
    Shake256 hash = labelled("sign-k");
    hash.update(key.scalar.encode()).update(length_bytes(seed)).update(seed);
    const Scalar nonce = Scalar::from_bytes(absorb(hash, message).finish());
    const Bytes32 commitment = G::encode(G::multiply_generator(nonce));
    const Bytes32 s = (nonce + challenge(commitment, key.public_bytes, message) * key.scalar).encode();
    Signature signature{};
    std::copy(s.begin(), s.end(), std::copy(commitment.begin(), commitment.end(), signature.begin()));
    return signature;
  }

  [[nodiscard]] static bool verify_vartime(const PublicKey<G>& key, const Message& message,
                                           ByteView signature) {
    if (signature.size() != std::tuple_size_v<Signature>) {
      return false;
    }
    const ByteView commitment = signature.first<32>();
    const Checked<Scalar> s = Scalar::decode(signature.last<32>());
    if (!s.valid.declassify()) {
      return false;
    }
    // An element has one encoding, so comparing bytes also refuses a commitment that does not decode.
    const Bytes32 expected =
        G::encode(G::multiply_add_vartime(-key.point, challenge(commitment, key.bytes, message), s.value));
    return std::equal(commitment.begin(), commitment.end(), expected.begin());
  }

  /// For an invalid peer the value is a fallback secret that the peer cannot know.
  static Checked<Bytes32> exchange(const PrivateKey<G>& key, const Checked<PublicKey<G>>& peer) {
    const auto w = encode_element<Encoding::kW>(G::kCurve, G::multiply(peer.value.point, key.scalar));
    const Mask own_first =
        is_less(limbs_from_bytes<4>(key.public_bytes), limbs_from_bytes<4>(peer.value.bytes));
    return {labelled("ecdh")
                .update(one_byte((~peer.valid).keep(0xFF)))
                .update(select(peer.valid, square(w).encode(), key.scalar.encode()))
                .update(select(own_first, key.public_bytes, peer.value.bytes))
                .update(select(own_first, peer.value.bytes, key.public_bytes))
                .finish(),
            peer.valid};
  }

  static typename G::Element hash_to_group(const Message& message) {
    std::array<std::uint8_t, 64> digest{};
    Shake256 hash = labelled("hash-to-curve");
    absorb(hash, message).finish(digest);
    const ByteView halves = digest;
    return G::add(G::map(G::F::from_bytes(halves.first<32>())), G::map(G::F::from_bytes(halves.last<32>())));
  }

 private:
  /// What follows 2.16.840.1.101.3.4.2. in the hash's OID. Empty for an unknown name.
  static std::string_view last_arc(std::string_view name) {
    constexpr std::array<std::array<std::string_view, 2>, 10> kArcs{{{"sha256", "1"},
                                                                     {"sha384", "2"},
                                                                     {"sha512", "3"},
                                                                     {"sha224", "4"},
                                                                     {"sha512224", "5"},
                                                                     {"sha512256", "6"},
                                                                     {"sha3224", "7"},
                                                                     {"sha3256", "8"},
                                                                     {"sha3384", "9"},
                                                                     {"sha3512", "10"}}};
    for (const auto& [known, arc] : kArcs) {
      if (known == name) {
        return arc;
      }
    }
    return {};
  }

  static Shake256 labelled(std::string_view label) {
    Shake256 hash;
    hash.update(text_bytes("do255")).update(one_byte(G::Parameters::kLetter)).update(text_bytes("-"));
    return hash.update(text_bytes(label)).update(text_bytes(":"));
  }

  static Shake256& absorb(Shake256& hash, const Message& message) {
    if (!message.hash_name.empty()) {
      hash.update(text_bytes("2.16.840.1.101.3.4.2.")).update(text_bytes(last_arc(message.hash_name)));
    }
    return hash.update(text_bytes(":")).update(message.data);
  }

  static Scalar challenge(ByteView commitment, const Bytes32& public_bytes, const Message& message) {
    return Scalar::from_bytes(
        absorb(labelled("sign-e").update(commitment).update(public_bytes), message).finish());
  }
};

}  // namespace oddcurve::internal
