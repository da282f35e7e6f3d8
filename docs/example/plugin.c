/* field.c as a plugin of oddcheck. */
#include "oddcheck/plugin.h"

#include <string.h>

#include "field.h"

static int answer(void* state, const struct oddcheck_request* request, struct oddcheck_reply* reply) {
  field* registers = state;
  field* first = &registers[request->reg[0]];
  const field* second = &registers[request->reg[1]];
  const field* third = &registers[request->reg[2]];
  switch (request->op) {
    case ODDCHECK_GROUP: return strcmp(request->word, "jq255e") == 0 ? ODDCHECK_OK : ODDCHECK_UNSUPPORTED;
    case ODDCHECK_FLOAD: field_load(first, request->bytes[0].data); break;
    case ODDCHECK_FENCODE: field_encode(oddcheck_add_value(reply, 32), first); break;
    case ODDCHECK_FADD: field_add(first, second, third); break;
    case ODDCHECK_FMUL: field_multiply(first, second, third); break;
    case ODDCHECK_FHALF: field_halve(first, second); break;
    default: return ODDCHECK_UNSUPPORTED;
  }
  return ODDCHECK_OK;
}

const struct oddcheck_plugin* oddcheck_plugin_entry(void) {
  static const struct oddcheck_plugin plugin = {ODDCHECK_PLUGIN_VERSION, "example", 16 * sizeof(field),
                                                answer};
  return &plugin;
}
