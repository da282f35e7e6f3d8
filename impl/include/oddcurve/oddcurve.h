/* oddcurve in C: the prime-order groups do255e, do255s, jq255e and jq255s of Thomas Pornin, and their
 * protocols; and his group ecGFp5, which has elements and scalars only.
 *
 * Each group has the types and functions of ODDCURVE_DECLARE_ARITHMETIC, as in oddcurve_ecgfp5_add(). All but
 * ecGFp5 also have those of ODDCURVE_DECLARE_GROUP, as in oddcurve_jq255e_sign(). Below, r is the group's
 * order, and SIZE is 40 for ecGFp5 and else 32. These rules hold for every function:
 *
 * - It allocates nothing, and may be called from any thread.
 * - Its time depends on no secret, unless its name ends in `vartime`. Lengths, counts, statuses and the
 *   results of comparisons count as public.
 * - It wipes the stack and the registers that it used for secrets, unless its name ends in `vartime`. Pass
 *   your own private keys, secret scalars and secret elements to oddcurve_wipe() when you are done with them.
 * - It needs at most 64 KiB of stack, or 80 KiB for ecGFp5. See stack.h.
 * - Outputs come first, and are written even on a failure.
 * - An output may overlap any input, in whole or in part, and the result is as if all inputs had been read
 *   first. Only batches have exceptions, which they refuse: see "Overlap in a batch" below.
 * - Nothing else may change an input or an output until the call returns: no other thread, no signal handler,
 *   and no other process through a mapped file or shared memory. Signing reads the message twice. If it
 *   changes in between, two signatures can share a nonce, and THAT GIVES THE PRIVATE KEY AWAY. Sign a copy or
 *   a digest of such data.
 * - A pointer may be null only if its size or count is 0.
 * - A structure of zero bytes, as `= {0}` and oddcurve_wipe() leave it, is safe to pass. It is the scalar 0,
 *   the neutral element, the empty message, or a key, signature or item of a batch that is refused.
 * - Structures with `opaque` in them may be copied, but not stored or sent: encode them.
 *
 * Overlap in a batch. The inputs of an item are its entry in each array, and all that the entry points to.
 *
 * - A batch that returns a status works in runs of 32 items, or of 2 in a build with small tables for a
 *   processor of 32 bits. It is right if no result or status covers an input of a later run, and also if none
 *   covers an input of an earlier run. So it is always right within one run, and if each result
 *   covers only inputs of its own item.
 * - If they cover both, or if the statuses overlap the results, it computes nothing and returns
 *   ODDCURVE_BAD_OVERLAP. It then changes no input: in each output array, it leaves alone the entries from
 *   the first that covers an input to the last. Every other status is ODDCURVE_BAD_OVERLAP, and every other
 *   result has zero bytes. A secret of an exchange is random instead, if the random source works.
 * - A batch that returns nothing is right for any overlap, but for the one that multiply_batch names. */
#ifndef ODDCURVE_H
#define ODDCURVE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "oddcurve/export.h"
#include "oddcurve/stack.h"
#include "oddcurve/version.h"

#ifdef __cplusplus
extern "C" {
#endif

/* After a failure an output is 0, the neutral, or a key that every function refuses. */
typedef enum oddcurve_status {
  ODDCURVE_OK = 0,
  ODDCURVE_BAD_ENCODING = 1,  /* a wrong length, or bytes that are no value of the type */
  ODDCURVE_BAD_KEY = 2,       /* a key of zero bytes: it was wiped, or its making failed */
  ODDCURVE_BAD_MESSAGE = 3,   /* a hash that the group does not have, or a digest of the wrong length */
  ODDCURVE_BAD_SIGNATURE = 4, /* it does not verify */
  ODDCURVE_BAD_PEER = 5,      /* the secret is then the fallback, which the peer cannot know */
  ODDCURVE_NO_RANDOMNESS = 6,
  ODDCURVE_BAD_OVERLAP = 7 /* a batch was refused as a whole: see "Overlap in a batch" above */
} oddcurve_status;

/* What is signed, or hashed to the group.
 *
 * For raw data, `hash_name` is NULL. Otherwise it names a hash, such as "sha256" or "sha3256", and the data
 * is a digest under that hash. The do255 groups have the SHA-2 and SHA-3 names. The jq255 groups have every
 * name of lower-case letters and digits, so there "raw" is an ordinary hash name, and does NOT mean raw data:
 * it is accepted, and gives other signatures and elements than NULL does. */
typedef struct oddcurve_message {
  const char* hash_name;
  const uint8_t* data;
  size_t size;
} oddcurve_message;

#define ODDCURVE_RESULT(type) ODDCURVE_API __attribute__((warn_unused_result)) type
#define ODDCURVE_STATUS ODDCURVE_RESULT(oddcurve_status)

/* "ifma", "adx", "portable" or "portable32": the fastest backend that this processor runs. */
ODDCURVE_RESULT(const char*) oddcurve_backend_name(void);
/* A sentence for people, never null. */
ODDCURVE_RESULT(const char*) oddcurve_status_text(oddcurve_status status);
/* Writes `size` zeros, in a way that the compiler does not leave out. */
ODDCURVE_API void oddcurve_wipe(void* data, size_t size);
/* A freestanding build has no random source but this, which the program defines in one of its own object
 * files. It fills `out` with secret, uniformly random bytes, and returns whether that worked. Without it,
 * generating a key gives ODDCURVE_NO_RANDOMNESS. Other builds never call it. */
bool oddcurve_random_bytes(uint8_t* out, size_t size);

/* clang-format off */
#define ODDCURVE_DECLARE_ARITHMETIC(G, SIZE)                                                                     \
  /* An integer modulo r. */                                                                                     \
  typedef struct G##_scalar { uint64_t opaque[(SIZE) / 8]; } G##_scalar;                                         \
  /* An element of the group. */                                                                                 \
  typedef struct G##_element { uint64_t opaque[(SIZE) / 2]; } G##_element;                                       \
  /* An element as a table of its multiples, for a program that multiplies it often: 13 KiB, or 20 on ecGFp5. */ \
  typedef struct G##_prepared_element { uint64_t opaque[(SIZE) == 32 ? 1664 : 2560]; } G##_prepared_element;     \
                                                                                                                 \
  /* Reduces a little-endian integer of any length modulo r. No bytes give 0. */                                 \
  ODDCURVE_API void G##_scalar_reduce(G##_scalar* out, const uint8_t* bytes, size_t size);                       \
  /* Takes exactly SIZE little-endian bytes with a value below r. Anything else gives ODDCURVE_BAD_ENCODING and  \
   * the scalar 0. */                                                                                            \
  ODDCURVE_STATUS G##_scalar_decode(G##_scalar* out, const uint8_t* bytes, size_t size);                         \
  /* Writes the value, which is below r, as SIZE little-endian bytes. */                                         \
  ODDCURVE_API void G##_scalar_encode(uint8_t out[SIZE], const G##_scalar* a);                                   \
  /* out = a + b modulo r. */                                                                                    \
  ODDCURVE_API void G##_scalar_add(G##_scalar* out, const G##_scalar* a, const G##_scalar* b);                   \
  /* out = a - b modulo r. */                                                                                    \
  ODDCURVE_API void G##_scalar_subtract(G##_scalar* out, const G##_scalar* a, const G##_scalar* b);              \
  /* out = a b modulo r. */                                                                                      \
  ODDCURVE_API void G##_scalar_multiply(G##_scalar* out, const G##_scalar* a, const G##_scalar* b);              \
  /* out = -a modulo r. */                                                                                       \
  ODDCURVE_API void G##_scalar_negate(G##_scalar* out, const G##_scalar* a);                                     \
  /* out = 1/a modulo r, and 0 if a is 0. */                                                                     \
  ODDCURVE_API void G##_scalar_invert(G##_scalar* out, const G##_scalar* a);                                     \
  /* Whether a = b modulo r. */                                                                                  \
  ODDCURVE_RESULT(bool) G##_scalar_equal(const G##_scalar* a, const G##_scalar* b);                              \
                                                                                                                 \
  /* Writes the neutral element, whose encoding is all zeros. */                                                 \
  ODDCURVE_API void G##_neutral(G##_element* out);                                                               \
  /* Writes the group's conventional generator. */                                                               \
  ODDCURVE_API void G##_generator(G##_element* out);                                                             \
  /* Each element, the neutral too, has one encoding of SIZE bytes. Anything else gives ODDCURVE_BAD_ENCODING    \
   * and the neutral. */                                                                                         \
  ODDCURVE_STATUS G##_decode(G##_element* out, const uint8_t* bytes, size_t size);                               \
  /* Writes the one encoding of p. */                                                                            \
  ODDCURVE_API void G##_encode(uint8_t out[SIZE], const G##_element* p);                                         \
  /* out = p + q, for any two elements. */                                                                       \
  ODDCURVE_API void G##_add(G##_element* out, const G##_element* p, const G##_element* q);                       \
  /* out = p - q. */                                                                                             \
  ODDCURVE_API void G##_subtract(G##_element* out, const G##_element* p, const G##_element* q);                  \
  /* out = -p. */                                                                                                \
  ODDCURVE_API void G##_negate(G##_element* out, const G##_element* p);                                          \
  /* out = 2^count p. The count is public, and may be 0. */                                                      \
  ODDCURVE_API void G##_double(G##_element* out, const G##_element* p, unsigned count);                          \
  /* Whether p and q are the same element. Equal elements may differ in their bytes, so memcmp will not do. */   \
  ODDCURVE_RESULT(bool) G##_equal(const G##_element* p, const G##_element* q);                                   \
  /* Whether p is the neutral element. */                                                                        \
  ODDCURVE_RESULT(bool) G##_is_neutral(const G##_element* p);                                                    \
  /* out = k p. Both may be secret. */                                                                           \
  ODDCURVE_API void G##_multiply(G##_element* out, const G##_element* p, const G##_scalar* k);                   \
  /* out = k times the generator, faster than by the function above. */                                          \
  ODDCURVE_API void G##_multiply_generator(G##_element* out, const G##_scalar* k);                               \
  /* out = the sum of k[i] p[i] for i < count, and the neutral if count is 0. For public values only. */         \
  ODDCURVE_API void G##_sum_of_products_vartime(G##_element* out, const G##_element* p, const G##_scalar* k,     \
                                                size_t count);                                                   \
  /* The same sum, which from some thousands of terms on is faster with more memory than the stack has. It       \
   * overwrites the `scratch_count` elements of `scratch`, which may be any number. Scratch that overlaps        \
   * p or k is not used. */                                                                                      \
  ODDCURVE_API void G##_sum_with_scratch_vartime(G##_element* out, const G##_element* p, const G##_scalar* k,    \
                                                 size_t count, G##_element* scratch, size_t scratch_count);      \
  /* The scratch_count beyond which a sum of `count` terms gets no faster. It is at most 16,384. */              \
  ODDCURVE_RESULT(size_t) G##_scratch_for_sum(size_t count);                                                     \
  /* Makes the table of p, which may be secret. That takes as long as several multiplications. */                \
  ODDCURVE_API void G##_prepare(G##_prepared_element* out, const G##_element* p);                                \
  /* out = k p. Both may be secret. */                                                                           \
  ODDCURVE_API void G##_multiply_prepared(G##_element* out, const G##_prepared_element* p, const G##_scalar* k); \
                                                                                                                 \
  /* Batches take arrays of `count` items. */                                                                    \
  /* out[i] = k[i] p[i]. `out` may overlap `p` or `k`. If it overlaps both and count is above 1, there is        \
   * no status to say so, and the call ends the program with a trap before it writes. */                         \
  ODDCURVE_API void G##_multiply_batch(G##_element* out, const G##_element* p, const G##_scalar* k,              \
                                       size_t count);                                                            \
  /* out[i] = k[i] times the generator. */                                                                       \
  ODDCURVE_API void G##_multiply_generator_batch(G##_element* out, const G##_scalar* k, size_t count);           \
  /* Decodes each SIZE bytes of `encoded` as decode does, and gives each item its status. The result is          \
   * ODDCURVE_OK if all are. */                                                                                  \
  ODDCURVE_STATUS G##_decode_batch(G##_element* out, oddcurve_status* statuses, const uint8_t* encoded,          \
                                   size_t count);                                                                \
  /* Writes SIZE bytes for each element, end to end. */                                                          \
  ODDCURVE_API void G##_encode_batch(uint8_t* out, const G##_element* p, size_t count);

#define ODDCURVE_DECLARE_GROUP(G, SIGNATURE_SIZE)                                                                \
  ODDCURVE_DECLARE_ARITHMETIC(G, 32)                                                                             \
                                                                                                                 \
  /* An element other than the neutral, with its encoding. */                                                    \
  typedef struct G##_public_key { uint64_t opaque[21]; } G##_public_key;                                         \
  /* The same as a prepared element, for a program that verifies or exchanges often with one key. */             \
  typedef struct G##_prepared_key { uint64_t opaque[1669]; } G##_prepared_key;                                   \
  /* A scalar other than 0, with the encoding of its public key. */                                              \
  typedef struct G##_private_key { uint64_t opaque[9]; } G##_private_key;                                        \
  /* Its bytes are its encoding, and may be stored or sent. */                                                   \
  typedef struct G##_signature { uint8_t bytes[SIGNATURE_SIZE]; } G##_signature;                                 \
                                                                                                                 \
  /* Hashes to an element whose logarithm nobody knows. The data may be secret. A message that the group does    \
   * not take gives ODDCURVE_BAD_MESSAGE and the neutral. */                                                     \
  ODDCURVE_STATUS G##_hash(G##_element* out, oddcurve_message message);                                          \
                                                                                                                 \
  /* Makes a key from the system's random source. If that fails, the status is ODDCURVE_NO_RANDOMNESS. After     \
   * any failure to make a key, `out` has zero bytes. */                                                         \
  ODDCURVE_STATUS G##_private_key_generate(G##_private_key* out);                                                \
  /* Makes a key by reducing exactly 32 uniformly random bytes modulo r. Another size gives                      \
   * ODDCURVE_BAD_ENCODING, as does a seed that reduces to 0. */                                                 \
  ODDCURVE_STATUS G##_private_key_from_seed(G##_private_key* out, const uint8_t* seed, size_t size);             \
  /* Takes exactly 32 little-endian bytes with a value from 1 to r - 1, and computes the public key. Anything    \
   * else gives ODDCURVE_BAD_ENCODING. */                                                                        \
  ODDCURVE_STATUS G##_private_key_decode(G##_private_key* out, const uint8_t* bytes, size_t size);               \
  /* Writes the secret scalar, which the caller wipes. A key of zero bytes gives ODDCURVE_BAD_KEY and zeros. */  \
  ODDCURVE_STATUS G##_private_key_encode(uint8_t out[32], const G##_private_key* key);                           \
  /* Writes the encoding of the public key. A key of zero bytes gives ODDCURVE_BAD_KEY and zeros. */             \
  ODDCURVE_STATUS G##_private_key_public_bytes(uint8_t out[32], const G##_private_key* key);                     \
  /* Takes the encoding of any element but the neutral. Anything else gives ODDCURVE_BAD_ENCODING and a key      \
   * of zero bytes. */                                                                                           \
  ODDCURVE_STATUS G##_public_key_decode(G##_public_key* out, const uint8_t* bytes, size_t size);                 \
  /* Writes the bytes that the key was decoded from. A key of zero bytes gives ODDCURVE_BAD_KEY and zeros. */    \
  ODDCURVE_STATUS G##_public_key_encode(uint8_t out[32], const G##_public_key* key);                             \
  /* Signs the message. The same inputs give the same signature. The seed may be empty; a fresh random one is    \
   * a defence against induced faults. ODDCURVE_BAD_KEY and ODDCURVE_BAD_MESSAGE leave a signature of zeros.     \
   * The message must not change during the call, or the key may leak. */                                        \
  ODDCURVE_STATUS G##_sign(G##_signature* out, const G##_private_key* key, oddcurve_message message,             \
                           const uint8_t* seed, size_t seed_size);                                               \
  /* Returns ODDCURVE_OK, which is 0, if the signature is valid. Otherwise it returns the first that applies     \
   * of ODDCURVE_BAD_KEY, ODDCURVE_BAD_MESSAGE and ODDCURVE_BAD_SIGNATURE. A wrong size is a bad signature. */   \
  ODDCURVE_STATUS G##_verify_vartime(const G##_public_key* key, oddcurve_message message,                        \
                                     const uint8_t* signature, size_t signature_size);                           \
  /* Derives the secret that is shared with the owner of the encoded public key `peer`. The caller wipes it.     \
   * If `peer` is no public key, the status is ODDCURVE_BAD_PEER and the secret is a fallback that the peer      \
   * cannot know. A key of zero bytes gives ODDCURVE_BAD_KEY and zeros. */                                       \
  ODDCURVE_STATUS G##_exchange(uint8_t secret[32], const G##_private_key* key, const uint8_t peer[32]);          \
  /* Makes the table of a public key. A key of zero bytes gives ODDCURVE_BAD_KEY and zeros. */                   \
  ODDCURVE_STATUS G##_public_key_prepare(G##_prepared_key* out, const G##_public_key* key);                      \
  /* As verify_vartime. */                                                                                       \
  ODDCURVE_STATUS G##_verify_prepared_vartime(const G##_prepared_key* key, oddcurve_message message,             \
                                              const uint8_t* signature, size_t signature_size);                  \
  /* As exchange. A peer of zero bytes gives ODDCURVE_BAD_PEER. */                                               \
  ODDCURVE_STATUS G##_exchange_prepared(uint8_t secret[32], const G##_private_key* key,                          \
                                        const G##_prepared_key* peer);                                           \
                                                                                                                 \
  /* Batches take arrays of `count` items; encoded keys and secrets are 32 bytes each, end to end. Each item */  \
  /* gets its own status. The result is ODDCURVE_OK if all are, and else the first that is not. */               \
                                                                                                                 \
  /* The arguments of one signature. A null key gives ODDCURVE_BAD_KEY. */                                       \
  typedef struct G##_signing {                                                                                   \
    const G##_private_key* key; oddcurve_message message; const uint8_t* seed; size_t seed_size;                 \
  } G##_signing;                                                                                                 \
  /* The arguments of one verification. A null key or signature gives ODDCURVE_BAD_SIGNATURE. */                 \
  typedef struct G##_claim {                                                                                     \
    const uint8_t* key; /* 32 bytes */ oddcurve_message message; const G##_signature* signature;                 \
  } G##_claim;                                                                                                   \
  /* The arguments of one exchange. A null key gives ODDCURVE_BAD_KEY, and a null peer ODDCURVE_BAD_PEER. */     \
  typedef struct G##_pairing { const G##_private_key* key; const uint8_t* peer; /* 32 bytes */ } G##_pairing;    \
                                                                                                                 \
  /* Hashes each message as hash does. */                                                                        \
  ODDCURVE_STATUS G##_hash_batch(G##_element* out, oddcurve_status* statuses, const oddcurve_message* messages,  \
                                 size_t count);                                                                  \
  /* Decodes each 32 bytes of `encoded` as private_key_decode does. */                                           \
  ODDCURVE_STATUS G##_private_key_decode_batch(G##_private_key* out, oddcurve_status* statuses,                  \
                                               const uint8_t* encoded, size_t count);                            \
  /* Signs each item as sign does. */                                                                            \
  ODDCURVE_STATUS G##_sign_batch(G##_signature* out, oddcurve_status* statuses, const G##_signing* signings,     \
                                 size_t count);                                                                  \
  /* Verifies each item on its own, so one forgery does not spoil the others. A key that does not decode         \
   * gives ODDCURVE_BAD_SIGNATURE. */                                                                            \
  ODDCURVE_STATUS G##_verify_batch_vartime(oddcurve_status* statuses, const G##_claim* claims, size_t count);    \
  /* Exchanges for each item as exchange does, and writes 32 bytes of `secrets` for each. */                     \
  ODDCURVE_STATUS G##_exchange_batch(uint8_t* secrets, oddcurve_status* statuses, const G##_pairing* pairings,   \
                                     size_t count);
/* clang-format on */

ODDCURVE_DECLARE_GROUP(oddcurve_do255e, 64)
ODDCURVE_DECLARE_GROUP(oddcurve_do255s, 64)
ODDCURVE_DECLARE_GROUP(oddcurve_jq255e, 48)
ODDCURVE_DECLARE_GROUP(oddcurve_jq255s, 48)
ODDCURVE_DECLARE_ARITHMETIC(oddcurve_ecgfp5, 40)

#undef ODDCURVE_DECLARE_ARITHMETIC
#undef ODDCURVE_DECLARE_GROUP
#undef ODDCURVE_STATUS
#undef ODDCURVE_RESULT

#ifdef __cplusplus
}
#endif

#endif
