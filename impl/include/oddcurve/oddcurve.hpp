// oddcurve: the prime-order groups do255e, do255s, jq255e and jq255s of Thomas Pornin, and their protocols;
// and his group ecGFp5, which has elements and scalars only.
//
// Write oddcurve::jq255e::PrivateKey, and so on. Nothing here allocates or throws, and any function may be
// called from any thread. Time depends on no secret, except in functions whose names end in `vartime`.
// Whether a value decodes, and the lengths of inputs, count as public. Objects that may hold a secret wipe it
// when they end, and functions wipe the stack and the registers that they used.
//
// An object of zero bytes, as `wipe` leaves it, is safe to use. It is the scalar 0, the neutral element or
// the empty message. A public key of zero bytes verifies nothing, a private one makes signatures of zeros,
// and an exchange with either has no secret.
//
// A call needs at most 64 KiB of stack, or 80 KiB for ecGFp5. See stack.h.
//
// Nothing else may change an input or an output until a call returns: no other thread, no signal handler, and
// no other process through a mapped file or shared memory. Signing reads the message twice. If it changes in
// between, two signatures can share a nonce, and THAT GIVES THE PRIVATE KEY AWAY. Sign a copy or a digest of
// such data.
//
// A batch function returns false, and computes nothing, if its spans differ in length or if it refuses an
// overlap. With any other overlap, its results are as if all inputs had been read first. The inputs of an
// item are its entry in each span, and all that the entry points to.
//
// - generator_times_batch and encode_batch refuse no overlap, and multiply_batch only the one that it names.
// - The others work in runs of 32 items, or of 2 in a build with small tables for a processor of 32 bits.
//   They refuse if results cover both an input of a later run and one of an earlier run. So they are always
//   right within one run, and if each result covers only inputs of its own item. A refusal changes no input:
//   it leaves alone the results from the first that covers an input to the last. Every other is empty, false,
//   the neutral, a signature of zeros, or an exchange with no secret and a random fallback.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "oddcurve/export.h"
#include "oddcurve/stack.h"
#include "oddcurve/version.h"

namespace oddcurve {

/// Each group has its own types, so that values of two groups cannot be mixed.
enum class Group { kDo255e, kDo255s, kJq255e, kJq255s, kEcgfp5 };

using ByteView = std::span<const std::uint8_t>;
using Bytes32 = std::array<std::uint8_t, 32>;

/// The length of the encoding of an element, and of a scalar.
template <Group G>
inline constexpr std::size_t kEncodedSize = G == Group::kEcgfp5 ? 40 : 32;
template <Group G>
using Encoded = std::array<std::uint8_t, kEncodedSize<G>>;

/// "ifma", "adx", "portable" or "portable32": the fastest that this processor runs.
[[nodiscard]] ODDCURVE_API const char* backend_name() noexcept;

/// Writes zeros, in a way that the compiler does not leave out.
ODDCURVE_API void wipe(void* data, std::size_t size) noexcept;

/// Not part of the interface.
namespace detail {

/// Returns an answer that no real secret changes, so that a branch on it shows nothing. A check of constant
/// time cannot know that, so on x86-64 this has the NOP of oddcheck's ODDCHECK_PUBLIC.
[[gnu::always_inline]] inline bool same_for_all_secrets(bool answer) noexcept {
#if defined(__x86_64__) && defined(__LP64__)
  __asm__ __volatile__(".byte 0x0f, 0x1f, 0x84, 0, 0x6f, 0x64, 0x64, 0x50"
                       :
                       : "D"(&answer), "S"(sizeof answer)
                       : "memory");
#endif
  return answer;
}

struct Access;

template <class T>
struct Wiped {
  Wiped() noexcept = default;
  Wiped(const Wiped&) noexcept = default;
  Wiped& operator=(const Wiped&) noexcept = default;
  ~Wiped() { wipe(&value, sizeof value); }

  T value{};
};

template <Group G>
using Words = std::array<std::uint64_t, kEncodedSize<G> / 8>;

/// 0 for a group that has no signatures.
constexpr std::size_t signature_size(Group group) noexcept {
  switch (group) {
    case Group::kDo255e:
    case Group::kDo255s: return 64;
    case Group::kJq255e:
    case Group::kJq255s: return 48;
    case Group::kEcgfp5: break;
  }
  return 0;
}

/// Stops the compiler at a type of the protocols, for a group that has none.
template <Group G>
constexpr bool require_protocols() noexcept {
  static_assert(signature_size(G) != 0,
                "this group has no keys, signatures or hashing: only Element and Scalar");
  return true;
}

}  // namespace detail

/// An integer modulo the group's order.
template <Group G>
class ODDCURVE_API Scalar {
 public:
  /// The scalar 0.
  Scalar() noexcept = default;
  /// Reduces a little-endian integer of any length modulo the order. No bytes give 0.
  [[nodiscard]] static Scalar reduce(ByteView bytes) noexcept;
  /// Takes exactly kEncodedSize little-endian bytes with a value below the order, and is else empty.
  [[nodiscard]] static std::optional<Scalar> decode(ByteView bytes) noexcept;
  /// The value, which is below the order, in little-endian bytes. The caller wipes them if they are secret.
  [[nodiscard]] Encoded<G> encode() const noexcept;

  /// Arithmetic modulo the order.
  [[nodiscard]] Scalar operator+(const Scalar& other) const noexcept;
  [[nodiscard]] Scalar operator-(const Scalar& other) const noexcept;
  [[nodiscard]] Scalar operator-() const noexcept;
  [[nodiscard]] Scalar operator*(const Scalar& other) const noexcept;
  /// The inverse modulo the order, and 0 for 0.
  [[nodiscard]] Scalar inverse() const noexcept;
  /// Takes constant time, but its result counts as public.
  [[nodiscard]] bool operator==(const Scalar& other) const noexcept;

 private:
  friend detail::Access;
  detail::Wiped<detail::Words<G>> words_;
};

/// What is signed or hashed to the group. It points to the caller's bytes and name, and copies neither.
template <Group G>
class ODDCURVE_API Message {
  static_assert(detail::require_protocols<G>());

 public:
  /// No data.
  Message() noexcept = default;
  /// The data itself, of any length.
  [[nodiscard]] static Message raw(ByteView data) noexcept;
  /// The digest of the data under a hash such as "sha256" or "sha3256". Refuses a name that the group does
  /// not have, and a digest of the wrong length. The jq255 groups have every name of lower-case letters and
  /// digits, so there "raw" is an ordinary hash name, and does not give what `raw` gives.
  [[nodiscard]] static std::optional<Message> digest(std::string_view hash_name, ByteView digest) noexcept;

 private:
  friend detail::Access;
  std::string_view hash_name_;
  ByteView data_;
};

/// An element of the group, which has prime order. Every operation is right for all operands, the neutral
/// too.
template <Group G>
class ODDCURVE_API Element {
 public:
  /// The neutral.
  Element() noexcept { words_.value[0][0] = words_.value[1][0] = 1; }
  /// The group's conventional generator.
  [[nodiscard]] static Element generator() noexcept;
  /// Each element has one encoding, of kEncodedSize bytes, and all else gives an empty result.
  [[nodiscard]] static std::optional<Element> decode(ByteView bytes) noexcept;
  /// That one encoding. The neutral's is all zeros.
  [[nodiscard]] Encoded<G> encode() const noexcept;
  /// An element whose logarithm nobody knows. The data may be secret. ecGFp5 does not have this.
  [[nodiscard]] static Element hash(const Message<G>& message) noexcept;

  /// The group law.
  [[nodiscard]] Element operator+(const Element& other) const noexcept;
  [[nodiscard]] Element operator-(const Element& other) const noexcept;
  [[nodiscard]] Element operator-() const noexcept;
  /// Times 2^count. The count is public.
  [[nodiscard]] Element doubled(unsigned count = 1) const noexcept;
  /// These two take constant time, but their results count as public.
  [[nodiscard]] bool operator==(const Element& other) const noexcept;
  [[nodiscard]] bool is_neutral() const noexcept;

  /// This element k times. Both may be secret.
  [[nodiscard]] Element operator*(const Scalar<G>& k) const noexcept;
  /// The generator k times, faster than by the operator.
  [[nodiscard]] static Element generator_times(const Scalar<G>& k) noexcept;
  /// The sum of all elements[i] * scalars[i], for public values. Empty if the spans differ in length.
  [[nodiscard]] static std::optional<Element> sum_of_products_vartime(
      std::span<const Element> elements, std::span<const Scalar<G>> scalars) noexcept;
  /// The same sum, which from some thousands of terms on is faster with more memory than the stack has. It
  /// overwrites `scratch`, which may have any length. Scratch that overlaps the other spans is not used.
  [[nodiscard]] static std::optional<Element> sum_with_scratch_vartime(std::span<const Element> elements,
                                                                       std::span<const Scalar<G>> scalars,
                                                                       std::span<Element> scratch) noexcept;
  /// The length of scratch beyond which a sum of so many terms gets no faster. It is at most 16,384.
  [[nodiscard]] static std::size_t scratch_for_sum(std::size_t terms) noexcept;

  /// products[i] = elements[i] * scalars[i]. If there are several products and they overlap both of the
  /// other spans, it writes nothing and returns false.
  [[nodiscard]] static bool multiply_batch(std::span<const Element> elements,
                                           std::span<const Scalar<G>> scalars,
                                           std::span<Element> products) noexcept;
  /// products[i] = generator_times(scalars[i]).
  [[nodiscard]] static bool generator_times_batch(std::span<const Scalar<G>> scalars,
                                                  std::span<Element> products) noexcept;
  /// elements[i] = decode(encoded[i]).
  [[nodiscard]] static bool decode_batch(std::span<const Encoded<G>> encoded,
                                         std::span<std::optional<Element>> elements) noexcept;
  /// encoded[i] = elements[i].encode().
  [[nodiscard]] static bool encode_batch(std::span<const Element> elements,
                                         std::span<Encoded<G>> encoded) noexcept;
  /// elements[i] = hash(messages[i]). ecGFp5 does not have this.
  [[nodiscard]] static bool hash_batch(std::span<const Message<G>> messages,
                                       std::span<Element> elements) noexcept;

 private:
  friend detail::Access;
  detail::Wiped<std::array<detail::Words<G>, 4>> words_;
};

/// An element with a table of its multiples, for a program that multiplies it often. The object is the table:
/// 13 KiB, or 20 on ecGFp5. Making one takes as long as several multiplications.
template <Group G>
class ODDCURVE_API PreparedElement {
 public:
  /// The neutral.
  PreparedElement() noexcept = default;
  /// The element may be secret.
  explicit PreparedElement(const Element<G>& element) noexcept;

  /// The element k times. Both may be secret.
  [[nodiscard]] Element<G> operator*(const Scalar<G>& k) const noexcept;

 private:
  friend detail::Access;
  detail::Wiped<std::array<std::uint64_t, G == Group::kEcgfp5 ? 2560 : 1664>> words_;
};

/// A Schnorr signature. Its bytes are its encoding, and may be stored or sent.
template <Group G>
struct ODDCURVE_API Signature {
  static_assert(detail::require_protocols<G>());
  static constexpr std::size_t kSize = detail::signature_size(G);

  /// Empty unless there are kSize bytes. Whether they make sense is left to verification.
  [[nodiscard]] static std::optional<Signature> decode(ByteView encoded) noexcept;

  std::array<std::uint8_t, kSize> bytes{};
};

/// An element other than the neutral.
template <Group G>
class ODDCURVE_API PublicKey {
  static_assert(detail::require_protocols<G>());

 public:
  /// Takes the encoding of any element but the neutral, and is empty for anything else.
  [[nodiscard]] static std::optional<PublicKey> decode(ByteView bytes) noexcept;
  /// The bytes that the key was decoded from.
  [[nodiscard]] const Bytes32& encode() const noexcept { return bytes_; }
  /// The private scalar times the generator.
  [[nodiscard]] const Element<G>& element() const noexcept { return element_; }

  /// Whether this key signed the message. All three count as public.
  [[nodiscard]] bool verify_vartime(const Message<G>& message, const Signature<G>& signature) const noexcept;

  /// One item of a batch. The key is encoded, since decoding too is faster in a batch.
  struct Claim {
    Bytes32 key;
    Message<G> message;
    Signature<G> signature;
  };
  /// Each verdict is that of decoding the key and verifying alone. If the lengths differ, all are false.
  [[nodiscard]] static bool verify_batch_vartime(std::span<const Claim> claims,
                                                 std::span<bool> verdicts) noexcept;

 private:
  friend detail::Access;
  PublicKey() noexcept = default;

  Element<G> element_;
  Bytes32 bytes_{};
};

/// A public key as a PreparedElement, for a program that verifies or exchanges often with the same one.
template <Group G>
class ODDCURVE_API PreparedKey {
  static_assert(detail::require_protocols<G>());

 public:
  explicit PreparedKey(const PublicKey<G>& key) noexcept;

  /// As those of the PublicKey.
  [[nodiscard]] const Bytes32& encode() const noexcept { return bytes_; }
  [[nodiscard]] bool verify_vartime(const Message<G>& message, const Signature<G>& signature) const noexcept;

 private:
  friend detail::Access;
  PreparedElement<G> element_;
  Bytes32 bytes_;
};

/// The outcome of a key exchange. Its secret ends with it.
class [[nodiscard]] Exchange {
 public:
  /// The shared secret, or null if the peer's key was invalid.
  [[nodiscard]] const Bytes32* secret() const& noexcept { return peer_is_valid_ ? &secret_.value : nullptr; }
  /// For protocols that must not show whether the key was valid: if it was not, this is a value that the peer
  /// cannot know. A private key of zero bytes has no such value to give, so the random source gives it. If
  /// that failed too, this ends the program with a trap. An Exchange that no call has filled in has zeros.
  [[nodiscard]] const Bytes32& secret_or_fallback() const& noexcept {
    // The library then leaves all ones, as no real secret or fallback is. The test is the same for both.
    std::uint8_t common_bits = 0xFF;
    for (const std::uint8_t byte : secret_.value) {
      common_bits &= byte;
    }
    if (detail::same_for_all_secrets(common_bits == 0xFF)) {
      __builtin_trap();
    }
    return secret_.value;
  }
  /// A temporary would wipe its secret before the caller could read it.
  void secret() const&& = delete;
  void secret_or_fallback() const&& = delete;

 private:
  friend detail::Access;
  detail::Wiped<Bytes32> secret_;
  bool peer_is_valid_ = false;
};

/// A scalar other than 0, with its public key. Making one takes a multiplication of the generator.
template <Group G>
class ODDCURVE_API PrivateKey {
  static_assert(detail::require_protocols<G>());

 public:
  /// From the system's random source, or in a freestanding build from oddcurve_random_bytes of oddcurve.h.
  /// Empty if that fails.
  [[nodiscard]] static std::optional<PrivateKey> generate() noexcept;
  /// Reduces 32 uniformly random bytes. Empty for another length, and in the 2^-254 of cases that give 0.
  [[nodiscard]] static std::optional<PrivateKey> from_seed(ByteView seed) noexcept;
  /// Takes exactly 32 little-endian bytes with a value from 1 to the order less 1, and is else empty.
  [[nodiscard]] static std::optional<PrivateKey> decode(ByteView bytes) noexcept;
  /// The bytes that `decode` takes. The caller wipes them.
  [[nodiscard]] Bytes32 encode() const noexcept { return scalar_.encode(); }
  /// The secret itself.
  [[nodiscard]] const Scalar<G>& scalar() const noexcept { return scalar_; }

  /// The encoding of the public key, which is kept and so costs nothing.
  [[nodiscard]] const Bytes32& public_bytes() const noexcept { return public_bytes_; }
  /// Decodes `public_bytes`, which takes a square root.
  [[nodiscard]] PublicKey<G> public_key() const noexcept;

  /// The same inputs give the same signature. A fresh random seed is a defence against induced faults.
  /// The message must not change during the call, or the key may leak.
  [[nodiscard]] Signature<G> sign(const Message<G>& message, ByteView seed = {}) const noexcept;
  /// Derives the secret that is shared with the owner of an encoded public key, which may be invalid.
  Exchange exchange(const Bytes32& peer) const noexcept;
  /// Saves the decoding. It has a secret unless one of the keys has zero bytes.
  Exchange exchange(const PublicKey<G>& peer) const noexcept;
  /// The same, and saves most of the multiplication too.
  Exchange exchange(const PreparedKey<G>& peer) const noexcept;

  /// keys[i] = decode(encoded[i]). This is the fast way to compute many public keys.
  [[nodiscard]] static bool decode_batch(std::span<const Bytes32> encoded,
                                         std::span<std::optional<PrivateKey>> keys) noexcept;

  /// The arguments of one signature in a batch.
  struct Signing {
    const PrivateKey* key;  ///< null counts as a key of zero bytes
    Message<G> message;
    ByteView seed;
  };
  /// Each signature is that of `sign`.
  [[nodiscard]] static bool sign_batch(std::span<const Signing> signings,
                                       std::span<Signature<G>> signatures) noexcept;

  /// The arguments of one exchange in a batch.
  struct Pairing {
    const PrivateKey* key;  ///< null counts as a key of zero bytes
    Bytes32 peer;
  };
  /// Each outcome is that of `exchange`.
  [[nodiscard]] static bool exchange_batch(std::span<const Pairing> pairings,
                                           std::span<Exchange> exchanges) noexcept;

 private:
  friend detail::Access;
  PrivateKey() noexcept = default;

  Scalar<G> scalar_;
  Bytes32 public_bytes_{};
};

#define ODDCURVE_NAME_GROUP(name, group)                    \
  namespace name {                                          \
  using Scalar = oddcurve::Scalar<group>;                   \
  using Element = oddcurve::Element<group>;                 \
  using PreparedElement = oddcurve::PreparedElement<group>; \
  using Message = oddcurve::Message<group>;                 \
  using Signature = oddcurve::Signature<group>;             \
  using PublicKey = oddcurve::PublicKey<group>;             \
  using PreparedKey = oddcurve::PreparedKey<group>;         \
  using PrivateKey = oddcurve::PrivateKey<group>;           \
  }
ODDCURVE_NAME_GROUP(do255e, Group::kDo255e)
ODDCURVE_NAME_GROUP(do255s, Group::kDo255s)
ODDCURVE_NAME_GROUP(jq255e, Group::kJq255e)
ODDCURVE_NAME_GROUP(jq255s, Group::kJq255s)
#undef ODDCURVE_NAME_GROUP

/// Signatures and hashing have no standard on this curve.
namespace ecgfp5 {
using Scalar = oddcurve::Scalar<Group::kEcgfp5>;
using Element = oddcurve::Element<Group::kEcgfp5>;
using PreparedElement = oddcurve::PreparedElement<Group::kEcgfp5>;
}  // namespace ecgfp5

}  // namespace oddcurve
