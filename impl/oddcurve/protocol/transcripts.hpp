// What the protocols hash. The jq255 groups use BLAKE2s-256, and the do255 groups SHAKE256.
#pragma once

#include <string_view>

#include "oddcurve/base/limbs.hpp"
#include "oddcurve/group/named_groups.hpp"

namespace oddcurve::internal {

/// Raw data, or a digest with the name of its hash in lower-case letters and digits, such as "sha512256".
struct MessageView {
  std::string_view hash_name;  ///< empty for raw data
  ByteView data;
};

/// All in which one family of protocols differs from another. `curve` is the kLetter of the group's curve.
struct Transcripts {
  /// Whether the group has this hash, and the digest its length.
  bool (*takes_digest)(std::string_view hash_name, std::size_t length);
  /// To be reduced mod r.
  Bytes32 (*nonce)(char curve, const Bytes32& key, const Bytes32& public_key, ByteView seed,
                   const MessageView& message);
  /// Its first `challenge_size` bytes are to be reduced mod r.
  Bytes32 (*challenge)(char curve, ByteView commitment, const Bytes32& public_key,
                       const MessageView& message);
  /// `shared` comes from the product if the peer is valid, and is else the private key.
  Bytes32 (*secret)(char curve, const Bytes32& own, const Bytes32& peer, Word peer_is_valid,
                    const Bytes32& shared);
  /// Each is to be reduced mod q and mapped.
  std::array<Bytes32, 2> (*field_elements)(char curve, const MessageView& message);

  /// Also the size of a signature's head, which the scalar follows.
  std::size_t challenge_size;
  /// Whether that head is the encoded commitment. Otherwise it is the challenge.
  bool head_is_commitment;
  /// Whether a key exchange hashes the square of the encoded product. Otherwise it hashes the encoding.
  bool shares_square;
};

extern const Transcripts kDo255Transcripts;
extern const Transcripts kJq255Transcripts;

template <ProtocolFamily Family>
constexpr const Transcripts& transcripts_of() {
  static_assert(Family != ProtocolFamily::kNone, "this group has no protocols");
  if constexpr (Family == ProtocolFamily::kDo255) {
    return kDo255Transcripts;
  } else {
    return kJq255Transcripts;
  }
}

inline ByteView text_bytes(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

constexpr std::array<std::uint8_t, 1> one_byte(Word value) { return {static_cast<std::uint8_t>(value)}; }

constexpr std::array<std::uint8_t, 8> length_bytes(ByteView data) { return limbs_to_bytes<1>({data.size()}); }

constexpr Bytes32 select_bytes(Mask mask, const Bytes32& if_true, const Bytes32& if_false) {
  return limbs_to_bytes(select(mask, limbs_from_bytes<4>(if_true), limbs_from_bytes<4>(if_false)));
}

/// It holds its texts, since a loader would have to relocate each pointer.
struct KnownHash {
  char name[10];
  std::uint8_t length;
  char last_arc[3];  ///< what follows 2.16.840.1.101.3.4.2. in its OID, if it has such a one
};

/// Null for any other name.
inline const KnownHash* find_hash(std::string_view name) {
  // clang-format off
  static constexpr std::array<KnownHash, 13> kHashes{{
      {"sha256", 32, "1"}, {"sha384", 48, "2"}, {"sha512", 64, "3"}, {"sha224", 28, "4"},
      {"sha512224", 28, "5"}, {"sha512256", 32, "6"}, {"sha3224", 28, "7"}, {"sha3256", 32, "8"},
      {"sha3384", 48, "9"}, {"sha3512", 64, "10"}, {"blake2s", 32, ""}, {"blake2b", 64, ""}, {"blake3", 32, ""}}};
  // clang-format on
  ODDCURVE_UNROLL_BY(1)
  for (const KnownHash& hash : kHashes) {
    if (hash.name == name) {
      return &hash;
    }
  }
  return nullptr;
}

}  // namespace oddcurve::internal
