/* Your library as a backend of oddcheck:  make && oddcheck check --exec ./adapter
 * `oddcheck fuzz`, `ct` and `bench` take the same code as a plugin:  --backend ./adapter.so
 *
 * Add your library to the Makefile. Uncomment each request that it has, and make its line call your code. The
 * rest answer `unsupported`. Numbers are little-endian. Print nothing to standard output. The manual's
 * protocol.md defines each request. */
#include <string.h>

#include "oddcheck/plugin.h"

#define NAME "my-library"
#define GROUP "jq255e" /* or do255e, do255s, jq255s */

/* What the registers hold. Put your own types here. */
typedef char point;
typedef char field;
typedef char scalar;

struct registers {
  point points[16];
  field fields[16];
  scalar scalars[16];
};

/* The request's nth register, with the destination first; and its nth byte string. */
#define P(n) (&((struct registers*)state)->points[request->reg[n]])
#define F(n) (&((struct registers*)state)->fields[request->reg[n]])
#define S(n) (&((struct registers*)state)->scalars[request->reg[n]])
#define DATA(n) (request->bytes[n].data)
#define SIZE(n) (request->bytes[n].size)
/* Room for a value of the reply. */
#define OUT(size) oddcheck_add_value(reply, size)
/* A rejection carries no value. */
#define OK_IF(valid) ((valid) ? ODDCHECK_OK : (reply->count = 0, ODDCHECK_REJECT))

static int answer(void* state, const struct oddcheck_request* request, struct oddcheck_reply* reply) {
  (void)state;
  (void)reply;
  /* clang-format off */
  switch (request->op) {
    case ODDCHECK_GROUP: if (strcmp(request->word, GROUP) != 0) { return ODDCHECK_UNSUPPORTED; } break;

    /* Keys and signatures. The hash, request->word, is "raw" or a name such as "sha256". A signature of the
     * do255 groups has 64 bytes. */
    // case ODDCHECK_PUBKEY: return OK_IF(my_public_key(OUT(32), DATA(0)));
    // case ODDCHECK_SIGN: return OK_IF(my_sign(OUT(48), DATA(0), request->word, DATA(1), SIZE(1), DATA(2), SIZE(2)));
    // case ODDCHECK_VERIFY: return OK_IF(SIZE(0) == 32 && SIZE(1) == 48 && my_verify(DATA(0), DATA(1), request->word, DATA(2), SIZE(2)));
    // case ODDCHECK_ECDH: return OK_IF(my_exchange(OUT(32), DATA(0), DATA(1)));

    /* Elements. A multiplier is any 32 bytes, so reduce it. */
    // case ODDCHECK_DECODE: return OK_IF(SIZE(0) == 32 && my_decode(P(0), DATA(0)));
    // case ODDCHECK_ENCODE: my_encode(OUT(32), P(0)); break;
    // case ODDCHECK_NEUTRAL: my_neutral(P(0)); break;
    // case ODDCHECK_GENERATOR: my_generator(P(0)); break;
    // case ODDCHECK_ADD: my_add(P(0), P(1), P(2)); break;
    // case ODDCHECK_SUB: my_subtract(P(0), P(1), P(2)); break;
    // case ODDCHECK_NEG: my_negate(P(0), P(1)); break;
    // case ODDCHECK_DOUBLE: my_double(P(0), P(1), 1); break;
    // case ODDCHECK_XDOUBLE: my_double(P(0), P(1), request->number); break;
    // case ODDCHECK_MUL: my_multiply(P(0), P(1), DATA(0)); break;
    // case ODDCHECK_MULGEN: my_multiply_generator(P(0), DATA(0)); break;
    // case ODDCHECK_EQUAL: reply->number = my_equal(P(0), P(1)); break;
    // case ODDCHECK_ISNEUTRAL: reply->number = my_is_neutral(P(0)); break;
    // case ODDCHECK_HASH: my_hash(P(0), request->word, DATA(0), SIZE(0)); break;

    /* Field elements, which reach rare carries the most directly. Scalars are the same with S for F. */
    // case ODDCHECK_FLOAD: my_field_reduce(F(0), DATA(0)); break;
    // case ODDCHECK_FENCODE: my_field_encode(OUT(32), F(0)); break;
    // case ODDCHECK_FADD: my_field_add(F(0), F(1), F(2)); break;
    // case ODDCHECK_FSUB: my_field_subtract(F(0), F(1), F(2)); break;
    // case ODDCHECK_FMUL: my_field_multiply(F(0), F(1), F(2)); break;
    // case ODDCHECK_FINV: my_field_invert(F(0), F(1)); break;

    default: return ODDCHECK_UNSUPPORTED;
  }
  /* clang-format on */
  return ODDCHECK_OK;
}

const struct oddcheck_plugin* oddcheck_plugin_entry(void) {
  static const struct oddcheck_plugin plugin = {ODDCHECK_PLUGIN_VERSION, NAME, sizeof(struct registers),
                                                answer};
  return &plugin;
}
