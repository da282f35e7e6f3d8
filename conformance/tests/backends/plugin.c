/* A plugin for tests, in C. It offers two scalar requests on small values, and misbehaves as TEST_PLUGIN in
 * the environment says. */
#include "oddcheck/plugin.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct registers {
  uint8_t scalars[16][32];
};

static int is_mode(const char* mode) {
  const char* chosen = getenv("TEST_PLUGIN");
  return chosen != NULL && strcmp(chosen, mode) == 0;
}

static int encode(const uint8_t* scalar, struct oddcheck_reply* reply) {
  if (is_mode("crash")) {
    abort();
  }
  while (is_mode("hang")) {
    pause();
  }
  if (is_mode("print")) {
    puts("debugging output");
  }
  memcpy(oddcheck_add_value(reply, 32), scalar, 32);
  reply->values[0].data[1] ^= (uint8_t)is_mode("wrong");
  reply->count += is_mode("overflow") ? 100 : 0;
  reply->error = "out of luck";
  return is_mode("no-status") ? 0 : is_mode("error") ? ODDCHECK_ERROR : ODDCHECK_OK;
}

static int answer(void* state, const struct oddcheck_request* request, struct oddcheck_reply* reply) {
  uint8_t* scalar = ((struct registers*)state)->scalars[request->reg[0]];
  const struct oddcheck_bytes value = request->bytes[0];
  switch (request->op) {
    case ODDCHECK_GROUP: return strcmp(request->word, "jq255e") == 0 ? ODDCHECK_OK : ODDCHECK_UNSUPPORTED;
    case ODDCHECK_SLOAD:
      if (value.size > 32 || (value.size == 32 && value.data[31] != 0)) {
        return ODDCHECK_SKIP;
      }
      if (is_mode("stray-read") && value.size > 0 && value.size < 32) {
        memcpy(scalar, value.data, 32);
      }
      memset(scalar, 0, 32);
      memcpy(scalar, value.data, value.size);
      return ODDCHECK_OK;
    case ODDCHECK_SENCODE: return encode(scalar, reply);
    default: return ODDCHECK_UNSUPPORTED;
  }
}

const struct oddcheck_plugin* oddcheck_plugin_entry(void) {
  static struct oddcheck_plugin plugin = {ODDCHECK_PLUGIN_VERSION, "test plugin", sizeof(struct registers),
                                          answer};
  plugin.version += (uint32_t)is_mode("newer");
  return &plugin;
}
