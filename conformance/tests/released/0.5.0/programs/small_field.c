/* A plugin with a little of jq255e's field, for the commands that look inside a user's code. It branches on a
 * secret in two places: one is marked here, and the other is left to --public. With FAULTY, `fadd` loses a
 * carry. */
#include <oddcheck/ct.h>
#include <oddcheck/plugin.h>
#include <string.h>

/* q = 2^255 - kOffset */
enum { kOffset = 18651 };
typedef struct {
  uint64_t limb[4];
} element;

/* Returns the carry. */
static uint64_t add_small(element* x, uint64_t small) {
  for (int i = 0; i < 4; ++i) {
    const unsigned __int128 sum = (unsigned __int128)x->limb[i] + small;
    x->limb[i] = (uint64_t)sum;
    small = (uint64_t)(sum >> 64);
  }
  return small;
}

static element add(element x, const element* y) {
  unsigned __int128 sum = 0;
  for (int i = 0; i < 4; ++i) {
    sum = (sum >> 64) + x.limb[i] + y->limb[i];
    x.limb[i] = (uint64_t)sum;
  }
  const uint64_t carry = add_small(&x, (uint64_t)(sum >> 64) * 2 * kOffset);
#ifndef FAULTY
  x.limb[0] += carry * 2 * kOffset;
#endif
  (void)carry;
  return x;
}

static element reduced(element x) {
  for (int round = 0; round < 2; ++round) {
    element less_q = x;
    const uint64_t carry = add_small(&less_q, kOffset);
    const uint64_t is_over = 0 - (carry | less_q.limb[3] >> 63);
    less_q.limb[3] ^= 1ULL << 63;
    for (int i = 0; i < 4; ++i) {
      x.limb[i] ^= is_over & (x.limb[i] ^ less_q.limb[i]);
    }
  }
  return x;
}

static volatile int odd_values;

__attribute__((noinline)) static void count_if_odd(const element* x) {
  if (x->limb[0] & 1) {
    ++odd_values;
  }
}

static int answer(void* state, const struct oddcheck_request* request, struct oddcheck_reply* reply) {
  element* registers = state;
  element* first = &registers[request->reg[0]];
  switch (request->op) {
    case ODDCHECK_GROUP: return strcmp(request->word, "jq255e") == 0 ? ODDCHECK_OK : ODDCHECK_UNSUPPORTED;
    case ODDCHECK_FLOAD: memcpy(first, request->bytes[0].data, sizeof *first); return ODDCHECK_OK;
    case ODDCHECK_FADD:
      *first = add(registers[request->reg[1]], &registers[request->reg[2]]);
      count_if_odd(first);
      return ODDCHECK_OK;
    case ODDCHECK_FENCODE: {
      element value = reduced(*first);
      ODDCHECK_PUBLIC(&value, sizeof value);
      if (value.limb[0] & 1) {
        ++odd_values;
      }
      memcpy(oddcheck_add_value(reply, sizeof value), &value, sizeof value);
      return ODDCHECK_OK;
    }
    default: return ODDCHECK_UNSUPPORTED;
  }
}

const struct oddcheck_plugin* oddcheck_plugin_entry(void) {
  static const struct oddcheck_plugin plugin = {ODDCHECK_PLUGIN_VERSION, "small field", 16 * sizeof(element),
                                                answer};
  return &plugin;
}
