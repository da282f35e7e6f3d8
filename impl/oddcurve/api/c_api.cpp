#include "oddcurve/api/c_bridge.hpp"

using oddcurve::Group;
using oddcurve::detail::CBridge;
using oddcurve::detail::load;
using oddcurve::detail::store;
using oddcurve::detail::store_bytes_of;
using oddcurve::detail::wiping_batch_copies;
using oddcurve::detail::wiping_copies;

const char* oddcurve_backend_name(void) { return oddcurve::backend_name(); }

const char* oddcurve_status_text(oddcurve_status status) {
  switch (status) {
    case ODDCURVE_OK: return "success";
    case ODDCURVE_BAD_ENCODING: return "the bytes have the wrong length, or are no value of this type";
    case ODDCURVE_BAD_KEY: return "the key was wiped, or its making failed";
    case ODDCURVE_BAD_MESSAGE: return "the group does not have this hash, or the digest has the wrong length";
    case ODDCURVE_BAD_SIGNATURE: return "the signature does not verify";
    case ODDCURVE_BAD_PEER: return "the peer's public key is invalid";
    case ODDCURVE_NO_RANDOMNESS: return "the system's random source failed";
  }
  return "unknown status";
}

void oddcurve_wipe(void* data, size_t size) { oddcurve::wipe(data, size); }

// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses): B is a type
#define ODDCURVE_DEFINE_GROUP(G, B)                                                                              \
  ODDCURVE_DEFINE_ARITHMETIC(G, B, 32)                                                                           \
                                                                                                                 \
  oddcurve_status G##_hash(G##_element* out, oddcurve_message message) {                                         \
    return wiping_copies([&] { return B::hash(out, message); });                                                 \
  }                                                                                                              \
  oddcurve_status G##_private_key_generate(G##_private_key* out) {                                               \
    return wiping_copies([&] { return store(out, B::Private::generate(), ODDCURVE_NO_RANDOMNESS); });            \
  }                                                                                                              \
  oddcurve_status G##_private_key_from_seed(G##_private_key* out, const uint8_t* seed, size_t size) {            \
    return wiping_copies(                                                                                        \
        [&] { return store(out, B::Private::from_seed({seed, size}), ODDCURVE_BAD_ENCODING); });                 \
  }                                                                                                              \
  oddcurve_status G##_private_key_decode(G##_private_key* out, const uint8_t* bytes, size_t size) {              \
    return wiping_copies([&] { return store(out, B::Private::decode({bytes, size}), ODDCURVE_BAD_ENCODING); });  \
  }                                                                                                              \
  oddcurve_status G##_private_key_encode(uint8_t out[32], const G##_private_key* key) {                          \
    return wiping_copies([&] { return store_bytes_of(out, key, load<B::Private>(key).encode()); });              \
  }                                                                                                              \
  oddcurve_status G##_private_key_public_bytes(uint8_t out[32], const G##_private_key* key) {                    \
    return wiping_copies([&] { return store_bytes_of(out, key, load<B::Private>(key).public_bytes()); });        \
  }                                                                                                              \
  oddcurve_status G##_public_key_decode(G##_public_key* out, const uint8_t* bytes, size_t size) {                \
    return store(out, B::Public::decode({bytes, size}), ODDCURVE_BAD_ENCODING);                                  \
  }                                                                                                              \
  oddcurve_status G##_public_key_encode(uint8_t out[32], const G##_public_key* key) {                            \
    return store_bytes_of(out, key, load<B::Public>(key).encode());                                              \
  }                                                                                                              \
  oddcurve_status G##_sign(G##_signature* out, const G##_private_key* key, oddcurve_message message,             \
                           const uint8_t* seed, size_t seed_size) {                                              \
    const G##_signing signing{key, message, seed, seed_size};                                                    \
    oddcurve_status status = ODDCURVE_OK;                                                                        \
    return G##_sign_batch(out, &status, &signing, 1);                                                            \
  }                                                                                                              \
  oddcurve_status G##_verify_vartime(const G##_public_key* key, oddcurve_message message,                        \
                                     const uint8_t* signature, size_t signature_size) {                          \
    return B::verify(key, message, {signature, signature_size});                                                 \
  }                                                                                                              \
  oddcurve_status G##_exchange(uint8_t secret[32], const G##_private_key* key, const uint8_t peer[32]) {         \
    const G##_pairing pairing{key, peer};                                                                        \
    oddcurve_status status = ODDCURVE_OK;                                                                        \
    return G##_exchange_batch(secret, &status, &pairing, 1);                                                     \
  }                                                                                                              \
                                                                                                                 \
  oddcurve_status G##_private_key_decode_batch(G##_private_key* out, oddcurve_status* statuses,                  \
                                               const uint8_t* encoded, size_t count) {                           \
    return wiping_batch_copies([&] { return B::decode_batch(out, statuses, encoded, count); });                  \
  }                                                                                                              \
  oddcurve_status G##_sign_batch(G##_signature* out, oddcurve_status* statuses, const G##_signing* signings,     \
                                 size_t count) {                                                                 \
    return wiping_batch_copies([&] { return B::sign_batch(out, statuses, signings, count); });                   \
  }                                                                                                              \
  oddcurve_status G##_verify_batch_vartime(oddcurve_status* statuses, const G##_claim* claims, size_t count) {   \
    return B::verify_batch(statuses, claims, count);                                                             \
  }                                                                                                              \
  oddcurve_status G##_exchange_batch(uint8_t* secrets, oddcurve_status* statuses, const G##_pairing* pairings,   \
                                     size_t count) {                                                             \
    return wiping_batch_copies([&] { return B::exchange_batch(secrets, statuses, pairings, count); });           \
  }
// NOLINTEND(bugprone-macro-parentheses)
// clang-format on

ODDCURVE_DEFINE_GROUP(oddcurve_do255e, CBridge<Group::kDo255e>)
ODDCURVE_DEFINE_GROUP(oddcurve_do255s, CBridge<Group::kDo255s>)
ODDCURVE_DEFINE_GROUP(oddcurve_jq255e, CBridge<Group::kJq255e>)
ODDCURVE_DEFINE_GROUP(oddcurve_jq255s, CBridge<Group::kJq255s>)
