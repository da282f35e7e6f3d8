#include <oddcurve/oddcurve.h>
#include <stdlib.h>
#include <string.h>

#include "habits.h"

#define JQ(name) oddcurve_jq255e_##name

struct state {
  const struct habit* habit;
  JQ(element) points[16];
};

static int use_key(const struct oddcheck_request* request, struct oddcheck_reply* reply) {
  const struct oddcheck_bytes* in = request->bytes;
  JQ(private_key) key;
  if (JQ(private_key_decode)(&key, in[0].data, in[0].size) != ODDCURVE_OK) {
    return ODDCHECK_REJECT;
  }
  oddcurve_status status = ODDCURVE_OK;
  if (request->op == ODDCHECK_PUBKEY) {
    status = JQ(private_key_public_bytes)(oddcheck_add_value(reply, kSize), &key);
  } else if (request->op == ODDCHECK_ECDH) {
    status = JQ(exchange)(oddcheck_add_value(reply, kSize), &key, in[1].data);
  } else {
    const oddcurve_message message = {NULL, in[2].data, in[2].size};
    JQ(signature)* signature = (JQ(signature)*)oddcheck_add_value(reply, sizeof *signature);
    status = JQ(sign)(signature, &key, message, in[1].data, in[1].size);
  }
  return status == ODDCURVE_OK ? ODDCHECK_OK : ODDCHECK_REJECT;
}

static int compute(JQ(element) * points, const struct oddcheck_request* request, struct work* work) {
  const struct oddcheck_bytes* in = request->bytes;
  const uint32_t* reg = request->reg;
  JQ(scalar) scalar;
  memcpy(work->secret, in[0].data, in[0].size < kSize ? in[0].size : kSize);
  switch (request->op) {
    case ODDCHECK_SDECODE:
      return JQ(scalar_decode)(&scalar, in[0].data, in[0].size) == ODDCURVE_OK ? ODDCHECK_OK
                                                                               : ODDCHECK_REJECT;
    case ODDCHECK_MULGEN:
      JQ(scalar_reduce)(&scalar, in[0].data, in[0].size);
      JQ(multiply_generator)(&points[reg[0]], &scalar);
      return ODDCHECK_OK;
    case ODDCHECK_EQUAL:
      JQ(encode)(work->secret, &points[reg[0]]);
      JQ(encode)(work->second_secret, &points[reg[1]]);
      work->reply->number = JQ(equal)(&points[reg[0]], &points[reg[1]]);
      return ODDCHECK_OK;
    default: return use_key(request, work->reply);
  }
}

static const struct habit* chosen_habit(void) {
  const char* name = getenv("HABIT");
  for (const struct habit* habit = kHabits; habit->name != NULL && name != NULL; ++habit) {
    if (strcmp(habit->name, name) == 0) {
      return habit;
    }
  }
  abort();
}

static int answer(void* memory, const struct oddcheck_request* request, struct oddcheck_reply* reply) {
  struct state* state = memory;
  if (request->op == ODDCHECK_GROUP) {
    state->habit = chosen_habit();
    return strcmp(request->word, "jq255e") == 0 ? ODDCHECK_OK : ODDCHECK_UNSUPPORTED;
  }
  struct work work = {.request = request, .reply = reply};
  if (request->op == ODDCHECK_MULGEN && state->habit->op == ODDCHECK_EQUAL) {
    return compute(state->points, request, &work); /* which fills the registers */
  }
  if (request->op != state->habit->op ||
      (request->op == ODDCHECK_SIGN && strcmp(request->word, "raw") != 0)) {
    return ODDCHECK_UNSUPPORTED;
  }
  work.status = compute(state->points, request, &work);
  return state->habit->act(&work);
}

const struct oddcheck_plugin* oddcheck_plugin_entry(void) {
  static const struct oddcheck_plugin plugin = {ODDCHECK_PLUGIN_VERSION, "habits", sizeof(struct state),
                                                answer};
  return &plugin;
}
