/* The adapter of scalars.c, written as the template suggests. */
#include <oddcheck/plugin.h>
#include <string.h>

#include "scalars.h"

#define OK_IF(valid) ((valid) ? ODDCHECK_OK : (reply->count = 0, ODDCHECK_REJECT))

static int answer(void* state, const struct oddcheck_request* request, struct oddcheck_reply* reply) {
  scalar* scalars = state;
  scalar* first = &scalars[request->reg[0]];
  switch (request->op) {
    case ODDCHECK_GROUP: return strcmp(request->word, "jq255e") == 0 ? ODDCHECK_OK : ODDCHECK_UNSUPPORTED;
    case ODDCHECK_SDECODE:
      return OK_IF(request->bytes[0].size == sizeof(scalar) && scalar_decode(first, request->bytes[0].data));
    case ODDCHECK_SENCODE:
      scalar_encode(oddcheck_add_value(reply, sizeof(scalar)), first);
      return ODDCHECK_OK;
    case ODDCHECK_SNEG:
      scalar_negate(first, &scalars[request->reg[1]]);
      return has_habit("skip") ? ODDCHECK_SKIP : has_habit("reject") ? ODDCHECK_REJECT : ODDCHECK_OK;
    default: return ODDCHECK_UNSUPPORTED;
  }
}

const struct oddcheck_plugin* oddcheck_plugin_entry(void) {
  static const struct oddcheck_plugin plugin = {ODDCHECK_PLUGIN_VERSION, "scalars", 16 * sizeof(scalar),
                                                answer};
  return &plugin;
}
