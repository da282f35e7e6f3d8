/* kOperations has a call of each function that computes in one group, and prepare() makes their arguments.
 *
 * GROUP is the start of the group's names. Those of the protocols are left out unless HAS_PROTOCOLS is 1.
 * A batch has ITEMS items, at least 10. */
#include <oddcurve/oddcurve.h>

#define JOIN(group, name) group##_##name
#define NAME_IN(group, name) JOIN(group, name)
#define API(name) NAME_IN(GROUP, name)

enum { kItems = ITEMS, kSize = sizeof(API(scalar)) };

static uint8_t secret[kItems * kSize];
static API(scalar) k[kItems], scalar;
static API(element) p[kItems], points[kItems];
static API(prepared_element) table, new_table;
static uint8_t encoded[kItems * kSize], bytes[kItems * kSize];
static oddcurve_status statuses[kItems];
static volatile unsigned answer;

#if HAS_PROTOCOLS
static API(private_key) key, keys[kItems];
static API(public_key) peer;
static API(prepared_key) prepared_peer;
static uint8_t peer_bytes[32];
static API(signature) signature, signatures[kItems];
static oddcurve_message messages[kItems];
static API(signing) signings[kItems];
static API(claim) claims[kItems];
static API(pairing) pairings[kItems];

static void prepare_keys(void) {
  API(generator)(points);
  API(encode)(peer_bytes, points);
  answer = API(public_key_decode)(&peer, peer_bytes, 32) | API(public_key_prepare)(&prepared_peer, &peer) |
           API(private_key_decode)(&key, secret, 32);
  for (size_t n = 0; n < kItems; ++n) {
    messages[n] = (oddcurve_message){"sha256", secret + 32 * n, 32};
    signings[n] = (API(signing)){&key, messages[n], secret, 32};
    claims[n] = (API(claim)){peer_bytes, messages[n], &signature};
    pairings[n] = (API(pairing)){&key, peer_bytes};
  }
  answer = API(sign)(&signature, &key, messages[0], NULL, 0);
}

#define PROTOCOL_OPERATIONS(X)                                                                         \
  X(hash, answer =, points, messages[0])                                                               \
  X(private_key_generate, answer =, keys)                                                              \
  X(private_key_from_seed, answer =, keys, secret, 32)                                                 \
  X(private_key_decode, answer =, keys, secret, 32)                                                    \
  X(private_key_encode, answer =, bytes, &key)                                                         \
  X(public_key_decode, answer =, &peer, peer_bytes, 32)                                                \
  X(public_key_prepare, answer =, &prepared_peer, &peer)                                               \
  X(sign, answer =, signatures, &key, messages[0], secret, 32)                                         \
  X(verify_vartime, answer =, &peer, messages[0], signature.bytes, sizeof signature)                   \
  X(verify_prepared_vartime, answer =, &prepared_peer, messages[0], signature.bytes, sizeof signature) \
  X(exchange, answer =, bytes, &key, peer_bytes)                                                       \
  X(exchange_prepared, answer =, bytes, &key, &prepared_peer)                                          \
  X(hash_batch, answer =, points, statuses, messages, kItems)                                          \
  X(private_key_decode_batch, answer =, keys, statuses, secret, kItems)                                \
  X(sign_batch, answer =, signatures, statuses, signings, kItems)                                      \
  X(verify_batch_vartime, answer =, statuses, claims, kItems)                                          \
  X(exchange_batch, answer =, bytes, statuses, pairings, kItems)
#else
static void prepare_keys(void) {}
#define PROTOCOL_OPERATIONS(X)
#endif

/* Each has its name, what to do with its result, and its arguments. */
#define OPERATIONS(X)                                            \
  X(scalar_reduce, , &scalar, secret, 77)                        \
  X(scalar_decode, answer =, &scalar, secret, kSize)             \
  X(scalar_encode, , bytes, k)                                   \
  X(scalar_add, , &scalar, k, k + 1)                             \
  X(scalar_subtract, , &scalar, k, k + 1)                        \
  X(scalar_multiply, , &scalar, k, k + 1)                        \
  X(scalar_negate, , &scalar, k)                                 \
  X(scalar_invert, , &scalar, k)                                 \
  X(scalar_equal, answer =, k, k + 1)                            \
  X(generator, , points)                                         \
  X(decode, answer =, points, encoded, kSize)                    \
  X(encode, , bytes, p)                                          \
  X(add, , points, p, p + 1)                                     \
  X(subtract, , points, p, p + 1)                                \
  X(negate, , points, p)                                         \
  X(double, , points, p, 3)                                      \
  X(equal, answer =, p, p + 1)                                   \
  X(is_neutral, answer =, p)                                     \
  X(multiply, , points, p, k)                                    \
  X(multiply_generator, , points, k)                             \
  X(sum_of_products_vartime, , points, p, k, kItems)             \
  X(sum_with_scratch_vartime, , points, p, k, 10, points + 1, 9) \
  X(prepare, , &new_table, p)                                    \
  X(multiply_prepared, , points, &table, k)                      \
  X(multiply_batch, , points, p, k, kItems)                      \
  X(multiply_generator_batch, , points, k, kItems)               \
  X(decode_batch, answer =, points, statuses, encoded, kItems)   \
  X(encode_batch, , bytes, p, kItems)                            \
  PROTOCOL_OPERATIONS(X)

#define DEFINE(name, use, ...) \
  static void run_##name(void) { use API(name)(__VA_ARGS__); }
OPERATIONS(DEFINE)

#define ROW(name, ...) {#name, run_##name},
static const struct {
  const char* name;
  void (*run)(void);
} kOperations[] = {OPERATIONS(ROW)};

/* Every 32 and every 40 bytes of the secret are a scalar below the order. */
static void prepare(unsigned seed) {
  for (unsigned n = 0; n < sizeof secret; ++n) {
    secret[n] = (uint8_t)((n + 3) * (n + seed) % 251 % (n % 8 == 7 ? 32 : 256));
  }
  for (size_t n = 0; n < kItems; ++n) {
    API(scalar_reduce)(k + n, secret + kSize * n, kSize);
  }
  API(multiply_generator_batch)(p, k, kItems);
  API(encode_batch)(encoded, p, kItems);
  API(prepare)(&table, p);
  prepare_keys();
}
