/* oddcurve's jq255e keys, for the tests of `ct`. The adapter is careless with all that is public. With
 * KEY_PLUGIN_LEAKS in the environment, it is just as careless with the private key and the shared secret.
 * With KEY_PLUGIN_KEEPS, it keeps its last key pair. */
#include <oddcheck/ct.h>
#include <oddcheck/plugin.h>
#include <oddcurve/oddcurve.h>
#include <stdlib.h>
#include <string.h>

#define JQ(name) oddcurve_jq255e_##name
#define CALLED static __attribute__((noinline))

typedef struct {
  JQ(private_key) key;
  uint8_t private_bytes[32], public_bytes[32];
  int is_kept;
} key_pair;

static volatile int sink;
static volatile size_t key_size = 32;

CALLED void write_hex(const uint8_t* bytes, size_t size) {
  for (size_t i = 0; i < size; ++i) {
    sink = (unsigned char)"0123456789abcdef"[bytes[i] >> 4]; /* line: hex */
  }
}

CALLED void note_order(const uint8_t* first, const uint8_t* second) {
  if (memcmp(first, second, key_size) < 0) { /* line: order */
    sink = 1;
  }
}

static int sign(JQ(private_key) * key, const struct oddcheck_request* request, struct oddcheck_reply* reply) {
  const struct oddcheck_bytes* in = request->bytes;
  JQ(signature) signature;
  const oddcurve_message message = {NULL, in[2].data, in[2].size};
  if (JQ(sign)(&signature, key, message, in[1].data, in[1].size) != ODDCURVE_OK) {
    return ODDCHECK_REJECT;
  }
  write_hex((const uint8_t*)&signature, sizeof signature); /* line: signature */
  if (getenv("KEY_PLUGIN_LEAKS") != NULL) {
    write_hex(in[0].data, 1); /* line: key */
  }
  memcpy(oddcheck_add_value(reply, sizeof signature), &signature, sizeof signature);
  return ODDCHECK_OK;
}

static int exchange(key_pair* pair, const uint8_t* peer, struct oddcheck_reply* reply) {
  uint8_t* secret = oddcheck_add_value(reply, 32);
  note_order(pair->public_bytes, peer);
  const int is_valid = JQ(exchange)(secret, &pair->key, peer) == ODDCURVE_OK;
  if (getenv("KEY_PLUGIN_LEAKS") != NULL && secret[0] < 0x40) { /* line: shared */
    sink = 2;
  }
  return is_valid ? ODDCHECK_OK : ODDCHECK_REJECT;
}

static int load(key_pair* pair, const uint8_t* bytes) {
  uint8_t differences = 0;
  for (size_t i = 0; i < 32; ++i) {
    differences |= pair->private_bytes[i] ^ bytes[i];
  }
  int is_same = differences == 0;
  ODDCHECK_PUBLIC(&is_same, sizeof is_same); /* line: cache */
  if (!pair->is_kept || !is_same) {
    pair->is_kept = 0;
    if (JQ(private_key_decode)(&pair->key, bytes, 32) != ODDCURVE_OK ||
        JQ(private_key_public_bytes)(pair->public_bytes, &pair->key) != ODDCURVE_OK) {
      return 0;
    }
    memcpy(pair->private_bytes, bytes, 32);
    pair->is_kept = getenv("KEY_PLUGIN_KEEPS") != NULL;
  }
  return 1;
}

static int answer(void* state, const struct oddcheck_request* request, struct oddcheck_reply* reply) {
  if (request->op == ODDCHECK_GROUP) {
    return strcmp(request->word, "jq255e") == 0 ? ODDCHECK_OK : ODDCHECK_UNSUPPORTED;
  }
  if (request->op != ODDCHECK_ECDH && (request->op != ODDCHECK_SIGN || strcmp(request->word, "raw") != 0)) {
    return ODDCHECK_UNSUPPORTED;
  }
  key_pair* pair = state;
  if (!load(pair, request->bytes[0].data)) {
    return ODDCHECK_REJECT;
  }
  return request->op == ODDCHECK_SIGN ? sign(&pair->key, request, reply)
                                      : exchange(pair, request->bytes[1].data, reply);
}

const struct oddcheck_plugin* oddcheck_plugin_entry(void) {
  static const struct oddcheck_plugin plugin = {ODDCHECK_PLUGIN_VERSION, "keys", sizeof(key_pair), answer};
  return &plugin;
}
