// What the C and the C++ interface do with the keys, signatures and hashes of a group, on the words that
// their objects hold. The public headers have the contracts.
//
// A function whose name has `run` computes one run of batch.hpp, which wipes after it. Its outputs overlap
// nothing. Any other function that takes a secret wipes after itself, and its output may overlap its inputs.
#pragma once

#include "oddcurve/api/arithmetic.hpp"
#include "oddcurve/api/batch.hpp"
#include "oddcurve/protocol/protocols.hpp"

namespace oddcurve::internal {

/// Where a private key is to go. Both parts are 0 if its making fails.
struct KeyPlace {
  ScalarWords* scalar;
  Bytes32* public_bytes;
};

// What stands for a null pointer in an item of a batch.
[[gnu::visibility("hidden")]] inline constexpr ScalarWords kNoScalar{};
[[gnu::visibility("hidden")]] inline constexpr Bytes32 kNoBytes{};

class Keys {
 public:
  /// `curve` is the kLetter of the group's curve.
  constexpr Keys(const Arithmetic<4>& arithmetic, const Transcripts& transcripts, char curve)
      : arithmetic_(arithmetic), transcripts_(transcripts), curve_(curve) {}

  [[nodiscard]] bool takes_digest(std::string_view hash_name, std::size_t length) const noexcept {
    return transcripts_.takes_digest(hash_name, length);
  }

  /// How much of the stack `count` items take, if one takes `alone`.
  [[nodiscard]] std::size_t depth(std::size_t count, std::size_t StackUse::*alone) const noexcept;

  void hash_run(ElementWords* out, const Items<MessageView>& messages) const noexcept;

  [[nodiscard]] bool generate(KeyPlace out) const noexcept;
  [[nodiscard]] bool from_seed(KeyPlace out, ByteView seed) const noexcept;
  [[nodiscard]] bool decode(KeyPlace out, ByteView bytes) const noexcept;
  /// Asks once for the place of each key.
  void decode_run(const Items<KeyPlace>& out, const Bytes32* encoded, Verdicts verdicts) const noexcept;
  /// After a failure the outputs mean nothing.
  [[nodiscard]] bool decode_public_key(ElementWords& element, Bytes32& copy, ByteView bytes) const noexcept;

  /// A key of zero bytes gets a signature of zero bytes.
  void sign_run(const Items<SignJob>& jobs) const noexcept;
  void verify_run_vartime(const Items<VerifyJob>& jobs, Verdicts verdicts) const noexcept;
  [[nodiscard]] bool verify_vartime(const VerifyJob& job) const noexcept;
  /// A key of zero bytes gets the verdict false. Anyone could compute its fallback, so in C++ that comes from
  /// draw_fallback. C gives no fallback there.
  void exchange_run(const Items<ExchangeJob>& jobs, Verdicts verdicts) const noexcept;
  [[nodiscard]] bool exchange(const ExchangeJob& job) const noexcept;

 private:
  [[nodiscard]] Protocols protocols() const noexcept;

  /// `read` writes the scalar of an item. A scalar of 0 gives no key.
  void make_run(const Items<KeyPlace>& out, FunctionRef<void(std::size_t, ScalarWords&)> read,
                Verdicts verdicts) const noexcept;
  [[nodiscard]] bool make_key(KeyPlace out, FunctionRef<void(ScalarWords&)> read) const noexcept;

  const Arithmetic<4>& arithmetic_;
  const Transcripts& transcripts_;
  char curve_;
};

}  // namespace oddcurve::internal
