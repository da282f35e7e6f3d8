// The protocols of one group on one backend. Each takes from 1 to kLanes jobs, so a single operation and a
// batch are the same code.
#pragma once

#include "oddcurve/backend/backend.hpp"
#include "oddcurve/protocol/transcripts.hpp"

namespace oddcurve::internal {

struct KeyView {
  const ScalarWords* scalar;
  const Bytes32* public_bytes;
};

struct SignJob {
  KeyView key;
  MessageView message;
  ByteView seed;
  std::uint8_t* signature;
};

struct PeerKey {
  const Bytes32* bytes;
  /// Null if the bytes have yet to be decoded. That is so in all jobs of a call, or in none.
  const ElementWords* element;
};

struct VerifyJob {
  PeerKey key;
  MessageView message;
  const std::uint8_t* signature;
  bool* verdict;
};

struct ExchangeJob {
  KeyView key;
  PeerKey peer;
  Bytes32* secret;
  bool* peer_is_valid;
};

class Protocols {
 public:
  /// `group` is a position in Backend::groups.
  Protocols(const GroupOps& ops, std::size_t group)
      : ops_(ops),
        transcripts_(group < 2 ? kDo255Transcripts : kJq255Transcripts),
        curve_(group % 2 == 0 ? 'e' : 's') {}

  [[nodiscard]] bool takes_digest(std::string_view hash_name, std::size_t length) const {
    return transcripts_.takes_digest(hash_name, length);
  }

  /// The neutral is no key.
  void decode_public_keys(std::span<const Bytes32> bytes, ElementWords* out, Flag* valid) const;
  void public_keys(std::span<const ScalarWords> keys, Bytes32* out) const;
  void sign(std::span<const SignJob> jobs) const;
  void verify_vartime(std::span<const VerifyJob> jobs) const;
  void exchange(std::span<const ExchangeJob> jobs) const;
  [[nodiscard]] ElementWords hash_to_group(const MessageView& message) const;

 private:
  template <class T>
  using Each = std::array<T, kLanes>;

  template <class Job>
  void gather_keys(std::span<const Job> jobs, PeerKey Job::*key, Each<ElementWords>& out,
                   Each<Flag>& valid) const;
  [[nodiscard]] ScalarWords challenge_scalar(ByteView digest) const {
    return ops_.scalars.reduce(digest.first(transcripts_.challenge_size));
  }

  const GroupOps& ops_;
  const Transcripts& transcripts_;
  char curve_;
};

}  // namespace oddcurve::internal
