/* For the tests of `ct`: uses each argument of `load`, `store`, `map` and `ladder` as an index. It does no
 * arithmetic, since `ct` looks only at the status of a reply. */
#include <oddcheck/plugin.h>
#include <string.h>

enum { kSize = 32, kCoordinates = 3, kRegisters = 16 };
typedef uint8_t point[kCoordinates][kSize];

static volatile uint8_t table[256];

static int answer(void* state, const struct oddcheck_request* request, struct oddcheck_reply* reply) {
  point* first = (point*)state + request->reg[0];
  const struct oddcheck_bytes* in = request->bytes;
  if ((request->op == ODDCHECK_LOAD || request->op == ODDCHECK_STORE) &&
      strcmp(request->word, "jacobian") != 0) {
    return ODDCHECK_UNSUPPORTED;
  }
  switch (request->op) {
    case ODDCHECK_GROUP: return strcmp(request->word, "do255e") == 0 ? ODDCHECK_OK : ODDCHECK_UNSUPPORTED;
    case ODDCHECK_LOAD:
      for (int i = 0; i < kCoordinates; ++i) {
        memcpy((*first)[i], in[i].data, kSize);
      }
      table[in[kCoordinates - 1].data[1]] = 1; /* line: load */
      return ODDCHECK_OK;
    case ODDCHECK_STORE:
      for (int i = 0; i < kCoordinates; ++i) {
        memcpy(oddcheck_add_value(reply, kSize), (*first)[i], kSize);
      }
      table[(*first)[0][1]] = 2; /* line: store */
      return ODDCHECK_OK;
    case ODDCHECK_MAP:
      table[in[0].data[1]] = 3; /* line: map */
      return ODDCHECK_OK;
    case ODDCHECK_LADDER:
      table[in[0].data[1]] = 4; /* W is public */
      table[in[1].data[1]] = 5; /* line: ladder */
      memset(oddcheck_add_value(reply, kSize), 0, kSize);
      return ODDCHECK_OK;
    default: return ODDCHECK_UNSUPPORTED;
  }
}

const struct oddcheck_plugin* oddcheck_plugin_entry(void) {
  static const struct oddcheck_plugin plugin = {ODDCHECK_PLUGIN_VERSION, "points", kRegisters * sizeof(point),
                                                answer};
  return &plugin;
}
