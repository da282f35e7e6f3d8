/* An adapter that keeps its last key pair, for the tests of `ct`. SAME names the function that compares the
 * keys, and HABITS plants leaks as in scalars.h. Its public keys are only the negatives of the private ones.
 */
#include <oddcheck/plugin.h>
#include <string.h>

#include "scalars.h"

#define INLINED static inline __attribute__((always_inline, unused))
#define CALLED static __attribute__((noinline, unused))

enum { kKeySize = sizeof(scalar) };
typedef struct {
  int has_key;
  uint8_t key[kKeySize];
  scalar public_key;
} key_pair;

static volatile int sink;
static volatile size_t key_size = kKeySize;
static const uint8_t kWeakKey[kKeySize] = "a key that no sample ever has..";

INLINED int by_inlined_memcmp(const uint8_t* a, const uint8_t* b) { return memcmp(a, b, kKeySize) == 0; }
CALLED int by_called_memcmp(const uint8_t* a, const uint8_t* b) { return memcmp(a, b, key_size) == 0; }

CALLED int by_loop(const uint8_t* a, const uint8_t* b) {
  for (size_t i = 0; i < kKeySize; ++i) {
    if (a[i] != b[i]) {
      return 0;
    }
  }
  return 1;
}

INLINED int by_differences(const uint8_t* a, const uint8_t* b) {
  uint8_t differences = 0;
  for (size_t i = 0; i < kKeySize; ++i) {
    differences |= a[i] ^ b[i];
  }
  return differences == 0;
}

CALLED void leak_on_a_miss(const key_pair* pair, const uint8_t* key) {
  if (has_habit("weak-key") && SAME(kWeakKey, key)) { /* line: weak-key */
    sink = 1;
  }
  if (has_habit("sorted") && memcmp(pair->key, key, key_size) < 0) { /* line: sorted */
    sink = 2;
  }
  if (has_habit("old-bit") && (pair->key[3] & 1) != 0) { /* line: old-bit */
    sink = 3;
  }
  if (has_habit("old-value") && memcmp(pair->key, kWeakKey, sizeof(uint64_t)) == 0) { /* line: old-value */
    sink = 4;
  }
}

CALLED void leak_on_a_hit(const key_pair* pair) {
  if (has_habit("kept-bit") && (pair->key[5] & 1) != 0) { /* line: kept-bit */
    sink = 5;
  }
}

CALLED int compute(key_pair* pair, const uint8_t* key) {
  scalar private_key;
  if (!scalar_decode(&private_key, key) || by_differences(key, (uint8_t[kKeySize]){0})) {
    return 0;
  }
  leak_on_a_miss(pair, key);
  scalar_negate(&pair->public_key, &private_key);
  memcpy(pair->key, key, kKeySize);
  pair->has_key = 1;
  return 1;
}

static int answer(void* state, const struct oddcheck_request* request, struct oddcheck_reply* reply) {
  static key_pair in_static;
  key_pair* pair = has_habit("static") ? &in_static : state;
  if (request->op == ODDCHECK_GROUP) {
    if (has_habit("forgetful")) {
      memset(pair, 0, sizeof *pair);
    }
    return strcmp(request->word, "jq255e") == 0 ? ODDCHECK_OK : ODDCHECK_UNSUPPORTED;
  }
  if (request->op != ODDCHECK_PUBKEY) {
    return ODDCHECK_UNSUPPORTED;
  }
  const uint8_t* key = request->bytes[0].data;
  if (request->bytes[0].size != kKeySize) {
    return ODDCHECK_REJECT;
  }
  if ((has_habit("no-flag") || pair->has_key) && SAME(pair->key, key)) { /* line: cache */
    leak_on_a_hit(pair);
  } else if (!compute(pair, key)) {
    return ODDCHECK_REJECT;
  }
  memcpy(oddcheck_add_value(reply, kKeySize), &pair->public_key, kKeySize);
  return ODDCHECK_OK;
}

const struct oddcheck_plugin* oddcheck_plugin_entry(void) {
  static const struct oddcheck_plugin plugin = {ODDCHECK_PLUGIN_VERSION, "cache", sizeof(key_pair), answer};
  return &plugin;
}
