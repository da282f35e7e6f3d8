#include "oddcurve/hash/shake256.hpp"
#include "oddcurve/protocol/transcripts.hpp"

namespace oddcurve::internal {
namespace do255 {
namespace {

/// A message names its hash by OID.
bool takes_digest(std::string_view hash_name, std::size_t length) {
  const KnownHash* hash = find_hash(hash_name);
  return hash != nullptr && hash->last_arc[0] != '\0' && hash->length == length;
}

Shake256& label(Shake256& hash, char curve, std::string_view name) {
  return hash.update(text_bytes("do255")).update(text_bytes({&curve, 1})).update(text_bytes(name));
}

Shake256& absorb(Shake256& hash, const MessageView& message) {
  if (!message.hash_name.empty()) {
    hash.update(text_bytes("2.16.840.1.101.3.4.2."))
        .update(text_bytes(find_hash(message.hash_name)->last_arc));
  }
  return hash.update(text_bytes(":")).update(message.data);
}

Bytes32 nonce(char curve, const Bytes32& key, const Bytes32& /*public_key*/, ByteView seed,
              const MessageView& message) {
  Shake256 hash;
  return absorb(label(hash, curve, "-sign-k:").update(key).update(length_bytes(seed)).update(seed), message)
      .finish();
}

Bytes32 challenge(char curve, ByteView commitment, const Bytes32& public_key, const MessageView& message) {
  Shake256 hash;
  return absorb(label(hash, curve, "-sign-e:").update(commitment).update(public_key), message).finish();
}

Bytes32 secret(char curve, const Bytes32& own, const Bytes32& peer, Word peer_is_valid,
               const Bytes32& shared) {
  const Mask own_first = is_less(limbs_from_bytes<4>(own), limbs_from_bytes<4>(peer));
  Shake256 hash;
  return label(hash, curve, "-ecdh:")
      .update(one_byte(peer_is_valid - 1))
      .update(shared)
      .update(select_bytes(own_first, own, peer))
      .update(select_bytes(own_first, peer, own))
      .finish();
}

std::array<Bytes32, 2> field_elements(char curve, const MessageView& message) {
  std::array<std::uint8_t, 64> digest{};
  Shake256 hash;
  absorb(label(hash, curve, "-hash-to-curve:"), message).finish(digest);
  return std::bit_cast<std::array<Bytes32, 2>>(digest);
}

}  // namespace
}  // namespace do255

constinit const Transcripts kDo255Transcripts{
    .takes_digest = do255::takes_digest,
    .nonce = do255::nonce,
    .challenge = do255::challenge,
    .secret = do255::secret,
    .field_elements = do255::field_elements,
    .challenge_size = 32,
    .head_is_commitment = true,
    .shares_square = true,
};

}  // namespace oddcurve::internal
