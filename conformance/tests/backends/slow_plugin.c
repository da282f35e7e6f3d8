/* A plugin for the tests of `ct` and `bench`: oddcurve's jq255e public keys. SLOW_PLUGIN in the environment
 * makes it "leak" the top of the key by doing the work again, or makes it "wrong". */
#include <oddcheck/plugin.h>
#include <oddcurve/oddcurve.h>
#include <stdlib.h>
#include <string.h>

static int answer(void* state, const struct oddcheck_request* request, struct oddcheck_reply* reply) {
  const char* mode = getenv("SLOW_PLUGIN") != NULL ? getenv("SLOW_PLUGIN") : "";
  if (request->op != ODDCHECK_PUBKEY) {
    return request->op == ODDCHECK_GROUP && strcmp(request->word, "jq255e") == 0 ? ODDCHECK_OK
                                                                                 : ODDCHECK_UNSUPPORTED;
  }
  const uint8_t* secret = request->bytes[0].data;
  uint8_t* out = oddcheck_add_value(reply, 32);
  for (int rounds = strcmp(mode, "leak") == 0 && secret[30] != 0 ? 4 : 1; rounds > 0; --rounds) {
    if (oddcurve_jq255e_private_key_decode(state, secret, 32) != ODDCURVE_OK ||
        oddcurve_jq255e_private_key_public_bytes(out, state) != ODDCURVE_OK) {
      reply->count = 0;
      return ODDCHECK_REJECT;
    }
  }
  out[0] ^= (uint8_t)(strcmp(mode, "wrong") == 0);
  return ODDCHECK_OK;
}

const struct oddcheck_plugin* oddcheck_plugin_entry(void) {
  static const struct oddcheck_plugin plugin = {ODDCHECK_PLUGIN_VERSION, "slow plugin",
                                                sizeof(oddcurve_jq255e_private_key), answer};
  return &plugin;
}
