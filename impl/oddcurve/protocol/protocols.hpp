// The protocols of one group on one backend. Each takes any number of jobs, so a single operation and a batch
// are the same code. No output may overlap an input: api/batch.hpp sees to that.
#pragma once

#include "oddcurve/backend/backend.hpp"
#include "oddcurve/base/function_ref.hpp"
#include "oddcurve/protocol/transcripts.hpp"

namespace oddcurve::internal {

/// The items of a batch, wherever and however the caller keeps them. `at` may be asked for one several times.
template <class Item>
struct Items {
  std::size_t count;
  FunctionRef<Item(std::size_t)> at;
};

/// Is told whether the item at a position has succeeded, once its results are written.
using Verdicts = FunctionRef<void(std::size_t, bool)>;

struct KeyView {
  const ScalarWords* scalar;
  const Bytes32* public_bytes;
  bool is_from_c = false;  ///< where a mark tells a key from zero bytes, and what is no key is kNoScalar
};

struct SignJob {
  KeyView key;
  MessageView message;
  ByteView seed;
  std::uint8_t* signature;
};

/// Bytes that have been decoded are those of a key, or all 0. All jobs of a call have their keys in one form.
struct PeerKey {
  const Bytes32* bytes;
  const ElementWords* element = nullptr;    ///< if they have been decoded
  const PreparedTable<4>* table = nullptr;  ///< if they have been prepared
};

struct VerifyJob {
  PeerKey key;
  MessageView message;
  const std::uint8_t* signature;
};

struct ExchangeJob {
  KeyView key;
  PeerKey peer;
  Bytes32* secret;
};

/// One stretch of a batch, and room for a value of each kind for each of its items.
struct Run {
  std::size_t first, size;
  ElementWords* points;
  ScalarWords* scalars;
  ScalarWords* more_scalars;
  Bytes32* bytes;
  Flag* valid;
};

/// Visits `count` items in runs. Two or fewer take little of the stack.
void for_each_run(std::size_t count, FunctionRef<void(const Run&)> visit);

class Protocols {
 public:
  /// `curve` is the kLetter of the group's curve.
  Protocols(const CurveOps<4>& ops, Encoding encoding, const Transcripts& transcripts, char curve)
      : ops_(ops),
        scalars_(ops.basics.scalars),
        encoding_(encoding),
        transcripts_(transcripts),
        curve_(curve) {}

  /// Decodes elements, and refuses the neutral as well.
  void decode_public_keys(std::span<const Bytes32> bytes, ElementWords* out, Flag* valid) const;
  /// Sets the run's bytes to the encoding of k G, for each of its scalars k.
  void public_keys(const Run& run) const;
  /// Writes the head of each signature, and then s = nonce + challenge * key. It reads a message once
  /// for the nonce and once for the challenge, and one nonce under two challenges gives the key away.
  void sign(const Items<SignJob>& jobs) const;
  /// Recomputes each commitment as s G - challenge * key. An invalid key or s gives the verdict false.
  void verify_vartime(const Items<VerifyJob>& jobs, Verdicts verdicts) const;
  /// Takes the same time whether or not a peer's key is valid. An invalid one gives the fallback secret, and
  /// the verdict false.
  void exchange(const Items<ExchangeJob>& jobs, Verdicts verdicts) const;
  /// Hashes each message to two field elements, maps both to the group, and adds them.
  void hash_to_group(const Items<MessageView>& messages, ElementWords* out) const;

 private:
  /// Sets the run's bytes and flags, and its points unless the keys are prepared.
  void gather_keys(const Run& run, FunctionRef<PeerKey(std::size_t)> key_at) const;
  /// From the run's points to its bytes.
  void encode(const Run& run) const { ops_.basics.encode(encoding_, {run.points, run.size}, run.bytes); }
  [[nodiscard]] ScalarWords challenge_scalar(ByteView digest) const {
    return scalars_.reduce(digest.first(transcripts_.challenge_size));
  }

  const CurveOps<4>& ops_;
  const ScalarOps<4>& scalars_;
  Encoding encoding_;
  const Transcripts& transcripts_;
  char curve_;
};

}  // namespace oddcurve::internal
