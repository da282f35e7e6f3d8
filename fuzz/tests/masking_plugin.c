/* A plugin that holds each field element plus a mask, and loses a carry when it adds that. No boundary value
 * shows the fault, since the mask is unremarkable: it needs limb 1 of the sum to be all ones, and a carry
 * from limb 0. The odds are 2^-65. */
#include <string.h>

#include "oddcheck/plugin.h"

struct registers {
  uint64_t fields[16][4];
};

static const uint64_t kMask[2] = {0x9B05688C2B3E6C1F, 0x510E527FADE682D1};

static void add_mask(uint64_t* x) {
  x[0] += kMask[0];
  /* Volatile, so that the compiler keeps the two additions apart. */
  const volatile uint64_t partial = x[1] + kMask[1];
  const uint64_t carry = partial < kMask[1];
  x[1] = partial + (x[0] < kMask[0]); /* the fault: this can carry too */
  x[2] += carry;
}

static void subtract_mask(uint64_t* x) {
  const uint64_t low_borrow = x[0] < kMask[0];
  x[2] -= x[1] < kMask[1] + low_borrow;
  x[1] -= kMask[1] + low_borrow;
  x[0] -= kMask[0];
}

static int answer(void* state, const struct oddcheck_request* request, struct oddcheck_reply* reply) {
  uint64_t* held = ((struct registers*)state)->fields[request->reg[0]];
  uint64_t plain[4];
  switch (request->op) {
    case ODDCHECK_GROUP: return strcmp(request->word, "jq255e") == 0 ? ODDCHECK_OK : ODDCHECK_UNSUPPORTED;
    case ODDCHECK_FLOAD:
      if (request->bytes[0].data[31] >= 0x7F) {
        return ODDCHECK_SKIP; /* it might need a reduction */
      }
      memcpy(held, request->bytes[0].data, sizeof plain);
      add_mask(held);
      return ODDCHECK_OK;
    case ODDCHECK_FENCODE:
      memcpy(plain, held, sizeof plain);
      subtract_mask(plain);
      memcpy(oddcheck_add_value(reply, sizeof plain), plain, sizeof plain);
      return ODDCHECK_OK;
    default: return ODDCHECK_UNSUPPORTED;
  }
}

const struct oddcheck_plugin* oddcheck_plugin_entry(void) {
  static const struct oddcheck_plugin plugin = {ODDCHECK_PLUGIN_VERSION, "masking", sizeof(struct registers),
                                                answer};
  return &plugin;
}
