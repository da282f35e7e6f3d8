#include "oddcurve/hash/blake2s.hpp"
#include "oddcurve/protocol/transcripts.hpp"

namespace oddcurve::internal {
namespace jq255 {
namespace {

/// The list of names is open.
ODDCURVE_GLUE bool takes_digest(std::string_view hash_name, std::size_t length) {
  if (const KnownHash* hash = find_hash(hash_name)) {
    return hash->length == length;
  }
  return !hash_name.empty() && std::all_of(hash_name.begin(), hash_name.end(), [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9');
  });
}

Bytes32 finish_with(Blake2s& hash, const MessageView& message) {
  if (message.hash_name.empty()) {
    hash.update(one_byte(0x52));
  } else {
    hash.update(one_byte(0x48)).update(text_bytes(message.hash_name)).update(one_byte(0));
  }
  return hash.update(message.data).finish();
}

Bytes32 nonce(char /*curve*/, const Bytes32& key, const Bytes32& public_key, ByteView seed,
              const MessageView& message) {
  return finish_with(Blake2s().update(key).update(public_key).update(length_bytes(seed)).update(seed),
                     message);
}

Bytes32 challenge(char /*curve*/, ByteView commitment, const Bytes32& public_key,
                  const MessageView& message) {
  return finish_with(Blake2s().update(commitment).update(public_key), message);
}

/// Compares as the bytes do in lexicographic order.
Limbs<4> as_big_endian(Bytes32 bytes) {
  std::reverse(bytes.begin(), bytes.end());
  return limbs_from_bytes<4>(bytes);
}

Bytes32 secret(char /*curve*/, const Bytes32& own, const Bytes32& peer, Word peer_is_valid,
               const Bytes32& shared) {
  const Mask own_first = is_less(as_big_endian(own), as_big_endian(peer));
  return Blake2s()
      .update(select_bytes(own_first, own, peer))
      .update(select_bytes(own_first, peer, own))
      .update(one_byte(select(Mask::from_low_bit(peer_is_valid), Word{0x53}, Word{0x46})))
      .update(shared)
      .finish();
}

std::array<Bytes32, 2> field_elements(char /*curve*/, const MessageView& message) {
  return {finish_with(Blake2s().update(one_byte(1)), message),
          finish_with(Blake2s().update(one_byte(2)), message)};
}

}  // namespace
}  // namespace jq255

constinit const Transcripts kJq255Transcripts{
    .takes_digest = jq255::takes_digest,
    .nonce = jq255::nonce,
    .challenge = jq255::challenge,
    .secret = jq255::secret,
    .field_elements = jq255::field_elements,
    .challenge_size = 16,
    .head_is_commitment = false,
    .shares_square = false,
};

}  // namespace oddcurve::internal
