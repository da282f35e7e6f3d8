// The C interface of the keys, signatures and hashes of a group, for the source files that define it.
#pragma once

#include <cstring>

#include "oddcurve/api/c_arithmetic.hpp"

namespace oddcurve::detail {

/// The last word of a key in C, which says that it is one.
inline constexpr std::uint64_t kKeyMark = 0x79656B2064646F21;

// What the structures of the keys hold.
struct CPrivateKey {
  internal::ScalarWords scalar;
  Bytes32 bytes;  ///< of the public key
  std::uint64_t mark;
};
struct CPublicKey {
  internal::ElementWords element;
  Bytes32 bytes;
  std::uint64_t mark;
};
struct CPreparedKey {
  internal::PreparedTable<4> table;
  Bytes32 bytes;
  std::uint64_t mark;
};

template <class Key>
bool is_key(const Key* key) {
  return key != nullptr && key->mark == kKeyMark;
}

/// Marks a key that has been made, and wipes any other.
template <class Key>
oddcurve_status conclude_key(Key* key, bool is_made, oddcurve_status failure = ODDCURVE_BAD_ENCODING) {
  key->mark = kKeyMark;
  if (!is_made) {
    wipe(key, sizeof *key);
  }
  return status_of(is_made, failure);
}

/// Copies the encoding of the public key, or zeros.
template <class Key>
oddcurve_status public_bytes_of(std::uint8_t* out, const Key* key) {
  const bool has_key = is_key(key);
  std::memmove(out, has_key ? &key->bytes : &internal::kNoBytes, sizeof(Bytes32));
  return status_of(has_key, ODDCURVE_BAD_KEY);
}

inline internal::KeyPlace place_of(CPrivateKey* key) { return {&key->scalar, &key->bytes}; }

// What is no key counts as one of zero bytes.
inline internal::KeyView view_of(const CPrivateKey* key) {
  return is_key(key) ? internal::KeyView{&key->scalar, &key->bytes, true}
                     : internal::KeyView{&internal::kNoScalar, &internal::kNoBytes, true};
}
inline internal::PeerKey view_of(const CPublicKey* key) {
  return {.bytes = &key->bytes, .element = &key->element};
}
inline internal::PeerKey view_of(const CPreparedKey* key) {
  return is_key(key) ? internal::PeerKey{.bytes = &key->bytes, .table = &key->table}
                     : internal::PeerKey{&internal::kNoBytes};
}
inline internal::PeerKey view_of(const std::uint8_t* key) {
  return {key == nullptr ? &internal::kNoBytes : as_arrays<32>(key)};
}

[[gnu::noinline]] inline void note_message(const oddcurve_message& message, internal::Survey& survey) {
  note_input(survey, message.data, message.size);
  if (message.hash_name != nullptr) {
    note_input(survey, message.hash_name, std::strlen(message.hash_name) + 1);
  }
}

template <Group G>
struct CKeys : CArithmetic<G> {
  static constexpr const internal::Keys& keys = kKeys<G>;
  using StackUse = internal::StackUse;

  [[gnu::noinline]] static bool is_taken(const oddcurve_message& message) {
    return message.hash_name == nullptr || keys.takes_digest(message.hash_name, message.size);
  }

  /// One that the group does not take counts as empty.
  [[gnu::noinline]] static internal::MessageView view(const oddcurve_message& message) {
    if (!is_taken(message)) {
      return {};
    }
    return {message.hash_name == nullptr ? std::string_view() : message.hash_name,
            {message.data, message.size}};
  }

  [[gnu::noinline]] static oddcurve_status hash_each(internal::ElementWords* out, oddcurve_status* statuses,
                                                     const oddcurve_message* messages, std::size_t count) {
    return internal::run_batch<hash_run, note_message>(messages, count, out, statuses,
                                                       keys.depth(count, &StackUse::with_any_point));
  }

  ODDCURVE_GLUE static oddcurve_status encode_private_key(std::uint8_t* out, const CPrivateKey* key) {
    const oddcurve_status status = status_of(is_key(key), ODDCURVE_BAD_KEY);
    kArithmetic<G>.encode_scalar(*as_arrays<32>(out), *view_of(key).scalar);
    return status;
  }

  ODDCURVE_GLUE static oddcurve_status decode_private_keys(CPrivateKey* out, oddcurve_status* statuses,
                                                           const std::uint8_t* encoded, std::size_t count) {
    return internal::run_batch<decode_keys_run>(as_arrays<32>(encoded), count, out, statuses,
                                                keys.depth(count, &StackUse::with_generator));
  }

  static oddcurve_status decode_public_key(CPublicKey* out, ByteView bytes) {
    return conclude_key(out, keys.decode_public_key(out->element, out->bytes, bytes));
  }

  ODDCURVE_GLUE static oddcurve_status prepare_key(CPreparedKey* out, const CPublicKey* key) {
    const bool has_key = is_key(key);
    if (has_key) {
      const Bytes32 bytes = key->bytes;
      kArithmetic<G>.prepare(out->table, key->element);
      out->bytes = bytes;
    }
    return conclude_key(out, has_key, ODDCURVE_BAD_KEY);
  }

  template <class CSignature, class CSigning>
  [[gnu::noinline]] static oddcurve_status sign_each(CSignature* out, oddcurve_status* statuses,
                                                     const CSigning* items, std::size_t count) {
    return internal::run_batch<sign_run<CSignature, CSigning>, note_signing<CSigning>>(
        items, count, out, statuses, keys.depth(count, &StackUse::with_generator));
  }

  template <class Key>
  static oddcurve_status verify(const Key* key, const oddcurve_message& message, ByteView signature) {
    if (!is_key(key)) {
      return ODDCURVE_BAD_KEY;
    }
    if (!is_taken(message)) {
      return ODDCURVE_BAD_MESSAGE;
    }
    return status_of(signature.size() == signature_size(G) &&
                         keys.verify_vartime({view_of(key), view(message), signature.data()}),
                     ODDCURVE_BAD_SIGNATURE);
  }

  template <class CClaim>
  ODDCURVE_GLUE static oddcurve_status verify_each(oddcurve_status* statuses, const CClaim* items,
                                                   std::size_t count) {
    return internal::run_batch<verify_run<CClaim>, note_claim<CClaim>>(
        items, count, static_cast<void*>(nullptr), statuses, keys.depth(count, &StackUse::with_any_point),
        internal::Secrecy::kPublic);
  }

  template <class Peer>
  static oddcurve_status exchange(std::uint8_t* secret, const CPrivateKey* key, const Peer* peer) {
    const bool has_key = is_key(key);
    return conclude_exchange(secret, has_key,
                             keys.exchange({view_of(key), view_of(peer), as_arrays<32>(secret)}));
  }

  template <class CPairing>
  ODDCURVE_GLUE static oddcurve_status exchange_each(std::uint8_t* secrets, oddcurve_status* statuses,
                                                     const CPairing* items, std::size_t count) {
    return internal::run_batch<exchange_run<CPairing>, note_pairing<CPairing>>(
        items, count, as_arrays<32>(secrets), statuses, keys.depth(count, &StackUse::with_any_point),
        internal::Secrecy::kSharedSecrets);
  }

 private:
  // The functions of each kind of Batch.

  static void hash_run(const oddcurve_message* messages, std::size_t count, internal::ElementWords* out,
                       oddcurve_status* statuses) {
    keys.hash_run(out, {count, [&](std::size_t n) { return view(messages[n]); }});
    for (std::size_t n = 0; n < count; ++n) {
      if (!is_taken(messages[n])) {
        statuses[n] = ODDCURVE_BAD_MESSAGE;
        out[n] = internal::kNeutralWords<4>;
      }
    }
  }

  static void decode_keys_run(const Bytes32* encoded, std::size_t count, CPrivateKey* out,
                              oddcurve_status* statuses) {
    keys.decode_run({count, [&](std::size_t n) { return place_of(out + n); }}, encoded,
                    [&](std::size_t n, bool is_made) { statuses[n] = conclude_key(out + n, is_made); });
  }

  template <class CSigning>
  static void note_signing(const CSigning& item, internal::Survey& survey) {
    note_input(survey, item.key, sizeof *item.key);
    note_input(survey, item.seed, item.seed_size);
    note_message(item.message, survey);
  }

  template <class CSignature, class CSigning>
  static void sign_run(const CSigning* items, std::size_t count, CSignature* out, oddcurve_status* statuses) {
    for (std::size_t n = 0; n < count; ++n) {
      statuses[n] = is_key(as<CPrivateKey>(items[n].key))
                        ? status_of(is_taken(items[n].message), ODDCURVE_BAD_MESSAGE)
                        : ODDCURVE_BAD_KEY;
    }
    const auto job_at = [&](std::size_t n) {
      const CSigning& item = items[n];
      const CPrivateKey* key = statuses[n] == ODDCURVE_OK ? as<CPrivateKey>(item.key) : nullptr;
      return internal::SignJob{view_of(key), view(item.message), {item.seed, item.seed_size}, out[n].bytes};
    };
    keys.sign_run({count, job_at});
  }

  template <class CClaim>
  static void note_claim(const CClaim& item, internal::Survey& survey) {
    note_input(survey, item.key, sizeof(Bytes32));
    note_input(survey, item.signature, sizeof *item.signature);
    note_message(item.message, survey);
  }

  template <class CClaim>
  static void verify_run(const CClaim* items, std::size_t count, void* /*no results*/,
                         oddcurve_status* statuses) {
    static constexpr std::array<std::uint8_t, signature_size(G)> kNoSignature{};
    const auto job_at = [&](std::size_t n) {
      const CClaim& item = items[n];
      return internal::VerifyJob{view_of(item.key), view(item.message),
                                 item.signature == nullptr ? kNoSignature.data() : item.signature->bytes};
    };
    keys.verify_run_vartime({count, job_at}, [&](std::size_t n, bool is_valid) {
      statuses[n] =
          is_taken(items[n].message) ? status_of(is_valid, ODDCURVE_BAD_SIGNATURE) : ODDCURVE_BAD_MESSAGE;
    });
  }

  template <class CPairing>
  static void note_pairing(const CPairing& item, internal::Survey& survey) {
    note_input(survey, item.key, sizeof *item.key);
    note_input(survey, item.peer, sizeof(Bytes32));
  }

  template <class CPairing>
  static void exchange_run(const CPairing* items, std::size_t count, Bytes32* secrets,
                           oddcurve_status* statuses) {
    const auto job_at = [&](std::size_t n) {
      return internal::ExchangeJob{view_of(as<CPrivateKey>(items[n].key)), view_of(items[n].peer),
                                   secrets + n};
    };
    keys.exchange_run({count, job_at}, [&](std::size_t n, bool has_secret) {
      statuses[n] = conclude_exchange(secrets[n].data(), is_key(as<CPrivateKey>(items[n].key)), has_secret);
    });
  }

  static oddcurve_status conclude_exchange(std::uint8_t* secret, bool has_key, bool has_secret) {
    if (!has_key) {
      wipe(secret, sizeof(Bytes32));
      return ODDCURVE_BAD_KEY;
    }
    return status_of(has_secret, ODDCURVE_BAD_PEER);
  }
};

}  // namespace oddcurve::detail

// Defines the functions of ODDCURVE_DECLARE_GROUP, where the names of oddcurve::detail are visible. B is the
// group's CKeys.
// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses): B is a type
#define ODDCURVE_DEFINE_GROUP(G, B)                                                                              \
  ODDCURVE_DEFINE_ARITHMETIC(G, B, 32)                                                                           \
                                                                                                                 \
  oddcurve_status G##_hash(G##_element* out, oddcurve_message message) {                                         \
    return B::hash_each(B::points(out), nullptr, &message, 1);                                                   \
  }                                                                                                              \
  oddcurve_status G##_private_key_generate(G##_private_key* out) {                                               \
    CPrivateKey* key = as<CPrivateKey>(out);                                                                     \
    return conclude_key(key, B::keys.generate(place_of(key)), ODDCURVE_NO_RANDOMNESS);                           \
  }                                                                                                              \
  oddcurve_status G##_private_key_from_seed(G##_private_key* out, const uint8_t* seed, size_t size) {            \
    CPrivateKey* key = as<CPrivateKey>(out);                                                                     \
    return conclude_key(key, B::keys.from_seed(place_of(key), {seed, size}));                                    \
  }                                                                                                              \
  oddcurve_status G##_private_key_decode(G##_private_key* out, const uint8_t* bytes, size_t size) {              \
    CPrivateKey* key = as<CPrivateKey>(out);                                                                     \
    return conclude_key(key, B::keys.decode(place_of(key), {bytes, size}));                                      \
  }                                                                                                              \
  oddcurve_status G##_private_key_encode(uint8_t out[32], const G##_private_key* key) {                          \
    return B::encode_private_key(out, as<CPrivateKey>(key));                                                     \
  }                                                                                                              \
  oddcurve_status G##_private_key_public_bytes(uint8_t out[32], const G##_private_key* key) {                    \
    return public_bytes_of(out, as<CPrivateKey>(key));                                                           \
  }                                                                                                              \
  oddcurve_status G##_public_key_decode(G##_public_key* out, const uint8_t* bytes, size_t size) {                \
    return B::decode_public_key(as<CPublicKey>(out), {bytes, size});                                             \
  }                                                                                                              \
  oddcurve_status G##_public_key_encode(uint8_t out[32], const G##_public_key* key) {                            \
    return public_bytes_of(out, as<CPublicKey>(key));                                                            \
  }                                                                                                              \
  oddcurve_status G##_public_key_prepare(G##_prepared_key* out, const G##_public_key* key) {                     \
    return B::prepare_key(as<CPreparedKey>(out), as<CPublicKey>(key));                                           \
  }                                                                                                              \
  oddcurve_status G##_sign(G##_signature* out, const G##_private_key* key, oddcurve_message message,             \
                           const uint8_t* seed, size_t seed_size) {                                              \
    const G##_signing signing{key, message, seed, seed_size};                                                    \
    return B::sign_each(out, nullptr, &signing, 1);                                                              \
  }                                                                                                              \
  oddcurve_status G##_verify_vartime(const G##_public_key* key, oddcurve_message message,                        \
                                     const uint8_t* signature, size_t signature_size) {                          \
    return B::verify(as<CPublicKey>(key), message, {signature, signature_size});                                 \
  }                                                                                                              \
  oddcurve_status G##_verify_prepared_vartime(const G##_prepared_key* key, oddcurve_message message,             \
                                              const uint8_t* signature, size_t signature_size) {                 \
    return B::verify(as<CPreparedKey>(key), message, {signature, signature_size});                               \
  }                                                                                                              \
  oddcurve_status G##_exchange(uint8_t secret[32], const G##_private_key* key, const uint8_t peer[32]) {         \
    return B::exchange(secret, as<CPrivateKey>(key), peer);                                                      \
  }                                                                                                              \
  oddcurve_status G##_exchange_prepared(uint8_t secret[32], const G##_private_key* key,                          \
                                        const G##_prepared_key* peer) {                                          \
    return B::exchange(secret, as<CPrivateKey>(key), as<CPreparedKey>(peer));                                    \
  }                                                                                                              \
                                                                                                                 \
  oddcurve_status G##_hash_batch(G##_element* out, oddcurve_status* statuses, const oddcurve_message* messages,  \
                                 size_t count) {                                                                 \
    return B::hash_each(B::points(out), statuses, messages, count);                                              \
  }                                                                                                              \
  oddcurve_status G##_private_key_decode_batch(G##_private_key* out, oddcurve_status* statuses,                  \
                                               const uint8_t* encoded, size_t count) {                           \
    return B::decode_private_keys(as<CPrivateKey>(out), statuses, encoded, count);                               \
  }                                                                                                              \
  oddcurve_status G##_sign_batch(G##_signature* out, oddcurve_status* statuses, const G##_signing* signings,     \
                                 size_t count) {                                                                 \
    return B::sign_each(out, statuses, signings, count);                                                         \
  }                                                                                                              \
  oddcurve_status G##_verify_batch_vartime(oddcurve_status* statuses, const G##_claim* claims, size_t count) {   \
    return B::verify_each(statuses, claims, count);                                                              \
  }                                                                                                              \
  oddcurve_status G##_exchange_batch(uint8_t* secrets, oddcurve_status* statuses, const G##_pairing* pairings,   \
                                     size_t count) {                                                             \
    return B::exchange_each(secrets, statuses, pairings, count);                                                 \
  }
// NOLINTEND(bugprone-macro-parentheses)
// clang-format on
