/* A plugin that reads a limb of GMP's after it has been freed, and answers rightly all the same. */
#include <gmp.h>
#include <string.h>

#include "oddcheck/plugin.h"

static int answer(void* state, const struct oddcheck_request* request, struct oddcheck_reply* reply) {
  uint8_t* scalar = (uint8_t*)state + (size_t)32 * request->reg[0];
  if (request->op == ODDCHECK_GROUP) {
    return strcmp(request->word, "jq255e") == 0 ? ODDCHECK_OK : ODDCHECK_UNSUPPORTED;
  }
  if (request->op == ODDCHECK_SENCODE) {
    memcpy(oddcheck_add_value(reply, 32), scalar, 32);
    return ODDCHECK_OK;
  }
  if (request->op != ODDCHECK_SLOAD) {
    return ODDCHECK_UNSUPPORTED;
  }
  if (request->bytes[0].size != 32 || request->bytes[0].data[31] != 0) {
    return ODDCHECK_SKIP;
  }
  memcpy(scalar, request->bytes[0].data, 32);
  if (scalar[1] != 0) { /* which the probes never send */
    mpz_t number;
    mpz_init_set_ui(number, scalar[1]);
    const volatile mp_limb_t* limb = mpz_limbs_read(number);
    mpz_clear(number);
    (void)*limb;
  }
  return ODDCHECK_OK;
}

const struct oddcheck_plugin* oddcheck_plugin_entry(void) {
  static const struct oddcheck_plugin plugin = {ODDCHECK_PLUGIN_VERSION, "gmp", (size_t)16 * 32, answer};
  return &plugin;
}
