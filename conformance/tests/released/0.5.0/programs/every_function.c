/* Calls every function of oddcurve.h on one group, which the macro GROUP names. The arguments are a line of
 * keys.txt after its first word. It prints the layout of the interface, and exits with 1 at a wrong result.
 */
#include <oddcurve/oddcurve.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define JOINED(group, name) oddcurve_##group##_##name
#define EXPANDED(group, name) JOINED(group, name)
#define G(name) EXPANDED(GROUP, name)

#define SIZE_ecgfp5 40
#define SIZE_OF(group) PASTED(SIZE_, group)
#define PASTED(a, b) a##b
#if SIZE_OF(GROUP) == 40
#define SIZE 40
#define HAS_PROTOCOLS 0
#else
#define SIZE 32
#define HAS_PROTOCOLS 1
#endif

#define EXPECT(truth) ((truth) ? (void)0 : (fprintf(stderr, "line %d: %s\n", __LINE__, #truth), exit(1)))
#define OK(call) EXPECT((call) == ODDCURVE_OK)
#define SAME(a, b) EXPECT(memcmp(a, b, SIZE) == 0)
#define LAYOUT(type) printf("%zu %zu\n", sizeof(type), _Alignof(type))

static uint8_t secret_key[SIZE], public_key[SIZE];

static void read_hex(uint8_t* out, const char* text) {
  for (; *text != 0; text += 2) {
    sscanf(text, "%2hhx", out++);
  }
}

/* In each function, the second item of an array shows a write past the released size of the first. */
static void scalars(void) {
  G(scalar) k[2], one, t;
  uint8_t bytes[SIZE] = {1};
  G(scalar_reduce)(&one, bytes, 1);
  k[1] = one;
  EXPECT(G(scalar_decode)(k, secret_key, SIZE - 1) == ODDCURVE_BAD_ENCODING);
  OK(G(scalar_decode)(k, secret_key, SIZE));
  G(scalar_invert)(&t, k);
  G(scalar_multiply)(&t, &t, k);
  EXPECT(G(scalar_equal)(&t, &k[1]) && !G(scalar_equal)(&t, k));
  G(scalar_add)(&t, k, &one);
  G(scalar_subtract)(&t, &one, &t);
  G(scalar_negate)(&t, &t);
  G(scalar_encode)(bytes, &t);
  SAME(bytes, secret_key);
}

static void elements(void) {
  G(scalar) k[2];
  G(element) p[2], q[2], t;
  uint8_t bytes[SIZE];
  OK(G(scalar_decode)(k, secret_key, SIZE));
  G(scalar_reduce)(&k[1], (const uint8_t[]){8}, 1);
  G(generator)(&p[1]);
  EXPECT(G(decode)(p, public_key, SIZE - 1) == ODDCURVE_BAD_ENCODING);
  OK(G(decode)(p, public_key, SIZE));
  G(multiply)(&t, &p[1], k);
  EXPECT(G(equal)(&t, p) && !G(equal)(&t, &p[1]) && !G(is_neutral)(&t));
  G(multiply_generator)(&t, k);
  G(encode)(bytes, &t);
  SAME(bytes, public_key);
  G(multiply_generator_batch)(q, k, 2);
  G(double)(&t, &p[1], 3);
  EXPECT(G(equal)(q, p) && G(equal)(&q[1], &t));
  G(multiply_batch)(q, p, k, 2);
  G(sum_of_products_vartime)(&t, p, k, 2);
  G(subtract)(&t, &t, q);
  G(negate)(&t, &t);
  G(add)(&t, &t, &q[1]);
  G(neutral)(q);
  EXPECT(G(is_neutral)(&t) && G(equal)(&t, q));
}

static void many_elements(void) {
  static G(prepared_element) prepared[2];
  G(scalar) k[2];
  G(element) p[2], scratch[4], sum, t;
  oddcurve_status statuses[2];
  uint8_t bytes[2 * SIZE];
  memset(bytes, 0xFF, SIZE);
  memcpy(bytes + SIZE, public_key, SIZE);
  EXPECT(G(decode_batch)(p, statuses, bytes, 2) == ODDCURVE_BAD_ENCODING);
  EXPECT(statuses[1] == ODDCURVE_OK && G(is_neutral)(p));
  G(generator)(p);
  OK(G(scalar_decode)(k, secret_key, SIZE));
  k[1] = k[0];
  G(sum_of_products_vartime)(&sum, p, k, 2);
  G(sum_with_scratch_vartime)(&t, p, k, 2, scratch, 4);
  EXPECT(G(equal)(&t, &sum) && G(scratch_for_sum)(1000000) <= 16384);
  G(prepare)(&prepared[1], p);
  G(prepare)(prepared, &p[1]);
  G(multiply_prepared)(p, &prepared[1], k);
  G(encode_batch)(bytes, p, 2);
  SAME(bytes, public_key);
  SAME(bytes + SIZE, public_key);
}

#if HAS_PROTOCOLS
static const uint8_t kSeed[] = {0x5E, 0xED};
static const uint8_t kZeros[32];
static uint8_t digest[32], hashed[32], peer[32], shared[32], fallback[32];
static G(signature) signature;
static const oddcurve_message kMessage = {"sha256", digest, sizeof digest};

static void hashes(void) {
  const oddcurve_message messages[] = {{"sha256", digest, 31}, kMessage};
  G(element) p[2], t;
  oddcurve_status statuses[2];
  uint8_t bytes[32];
  EXPECT(G(hash)(&t, messages[0]) == ODDCURVE_BAD_MESSAGE);
  OK(G(hash)(&t, kMessage));
  G(encode)(bytes, &t);
  SAME(bytes, hashed);
  EXPECT(G(hash_batch)(p, statuses, messages, 2) == ODDCURVE_BAD_MESSAGE);
  EXPECT(statuses[1] == ODDCURVE_OK && G(equal)(&p[1], &t));
}

static void protocols(void) {
  G(private_key) key[2];
  G(public_key) signer[2];
  G(signature) made;
  uint8_t bytes[32];
  OK(G(private_key_from_seed)(&key[1], secret_key, 32));
  OK(G(private_key_generate)(key));
  OK(G(private_key_decode)(key, secret_key, 32));
  OK(G(private_key_encode)(bytes, &key[1]));
  SAME(bytes, secret_key);
  OK(G(private_key_public_bytes)(bytes, key));
  SAME(bytes, public_key);
  OK(G(public_key_decode)(&signer[1], peer, 32));
  OK(G(public_key_decode)(signer, public_key, 32));
  OK(G(public_key_encode)(bytes, &signer[1]));
  SAME(bytes, peer);
  OK(G(sign)(&made, key, kMessage, kSeed, sizeof kSeed));
  EXPECT(memcmp(&made, &signature, sizeof made) == 0);
  OK(G(verify_vartime)(signer, kMessage, signature.bytes, sizeof signature));
  EXPECT(G(verify_vartime)(&signer[1], kMessage, signature.bytes, sizeof signature) ==
         ODDCURVE_BAD_SIGNATURE);
  OK(G(exchange)(bytes, key, peer));
  SAME(bytes, shared);
  EXPECT(G(exchange)(bytes, key, kZeros) == ODDCURVE_BAD_PEER);
  SAME(bytes, fallback);
  static G(prepared_key) prepared[2];
  OK(G(public_key_prepare)(&prepared[1], &signer[1]));
  OK(G(public_key_prepare)(prepared, signer));
  OK(G(verify_prepared_vartime)(prepared, kMessage, signature.bytes, sizeof signature));
  OK(G(exchange_prepared)(bytes, key, &prepared[1]));
  SAME(bytes, shared);
  oddcurve_wipe(key, sizeof *key);
  EXPECT(G(sign)(&made, key, kMessage, NULL, 0) == ODDCURVE_BAD_KEY);
}

static void batches(void) {
  G(private_key) keys[2];
  G(signature) made[2];
  oddcurve_status statuses[2];
  uint8_t bytes[64] = {0};
  memcpy(bytes + 32, secret_key, 32);
  EXPECT(G(private_key_decode_batch)(keys, statuses, bytes, 2) == ODDCURVE_BAD_ENCODING);
  OK(statuses[1]);
  const G(signing) signings[] = {{&keys[0], kMessage, NULL, 0}, {&keys[1], kMessage, kSeed, sizeof kSeed}};
  EXPECT(G(sign_batch)(made, statuses, signings, 2) == ODDCURVE_BAD_KEY);
  EXPECT(statuses[1] == ODDCURVE_OK && memcmp(&made[1], &signature, sizeof signature) == 0);
  const G(claim) claims[] = {{peer, kMessage, &signature}, {public_key, kMessage, &signature}};
  EXPECT(G(verify_batch_vartime)(statuses, claims, 2) == ODDCURVE_BAD_SIGNATURE);
  OK(statuses[1]);
  const G(pairing) pairings[] = {{&keys[1], kZeros}, {&keys[1], peer}};
  EXPECT(G(exchange_batch)(bytes, statuses, pairings, 2) == ODDCURVE_BAD_PEER);
  SAME(bytes, fallback);
  SAME(bytes + 32, shared);
}
#endif

int main(int count, char** arguments) {
#if HAS_PROTOCOLS
  uint8_t* const values[] = {secret_key, public_key, digest, signature.bytes, hashed, peer, shared, fallback};
#else
  uint8_t* const values[] = {secret_key, public_key};
#endif
  EXPECT(count == 1 + sizeof values / sizeof *values);
  for (int i = 1; i < count; ++i) {
    read_hex(values[i - 1], arguments[i]);
  }
  EXPECT(*oddcurve_backend_name() != 0 && *oddcurve_status_text(ODDCURVE_NO_RANDOMNESS) != 0);
  printf("%d %d %d %d %d %d %d\n", ODDCURVE_OK, ODDCURVE_BAD_ENCODING, ODDCURVE_BAD_KEY, ODDCURVE_BAD_MESSAGE,
         ODDCURVE_BAD_SIGNATURE, ODDCURVE_BAD_PEER, ODDCURVE_NO_RANDOMNESS);
  scalars();
  elements();
  many_elements();
  LAYOUT(G(scalar));
  LAYOUT(G(element));
  LAYOUT(G(prepared_element));
#if HAS_PROTOCOLS
  hashes();
  protocols();
  batches();
  LAYOUT(oddcurve_message);
  LAYOUT(G(public_key));
  LAYOUT(G(prepared_key));
  LAYOUT(G(private_key));
  LAYOUT(G(signature));
  LAYOUT(G(signing));
  LAYOUT(G(claim));
  LAYOUT(G(pairing));
#endif
  return 0;
}
