/* Your library as a backend of oddcheck:  make && oddcheck check --exec ./adapter
 * `oddcheck fuzz`, `ct` and `bench` take the same code as a plugin:  --backend ./adapter.so
 *
 * Add your library to the Makefile. Uncomment each request that it has, and make its line call your code. The
 * rest answer `unsupported`. Numbers are little-endian. Print nothing to standard output. The manual's
 * protocol.md defines each request. */
#include <string.h>

#include "oddcheck/plugin.h"

#define NAME "my-library"

/* The groups that you have, among jq255e, jq255s, do255e, do255s and ecgfp5. Values have 40 bytes on ecgfp5,
 * which has no keys or signatures, no `map` and no `hash`. */
static const char* const kGroups[] = {"jq255e"};
enum { kGroupCount = sizeof kGroups / sizeof kGroups[0] };

/* Calls a function of your library. With several groups, choose by GROUP, the index in kGroups:
 *   (GROUP == 0 ? my_jq255e_##name(__VA_ARGS__) : my_jq255s_##name(__VA_ARGS__)) */
#define MY(name, ...) my_jq255e_##name(__VA_ARGS__)

/* What the registers hold. Put your own types here, or unions of them for several groups. */
typedef char point;
typedef char field;
typedef char scalar;

/* The coordinates that `load` and `store` use: E, Z, U and T. protocol.md lists the other systems.
 * On ecgfp5 the usual ones are "fractional" (X, Z, U and T) and "weierstrass" (X and Y). */
#define SYSTEM "extended"
#define COORDINATE_COUNT 4

struct state {
  size_t group;  /* kGroupCount after `curve` */
  size_t length; /* of an encoded element, field element or scalar */
  point points[16];
  field fields[16];
  scalar scalars[16];
};

#define STATE ((struct state*)state)
#define GROUP (STATE->group)
#define LENGTH (STATE->length)
#define SIGNATURE_LENGTH (strncmp(kGroups[GROUP], "do", 2) == 0 ? 64U : 48U)
/* The request's nth register, with the destination first; its nth byte string; and its hash or system. */
#define P(n) ((void*)&STATE->points[request->reg[n]])
#define F(n) ((void*)&STATE->fields[request->reg[n]])
#define S(n) ((void*)&STATE->scalars[request->reg[n]])
#define DATA(n) (request->bytes[n].data)
#define SIZE(n) (request->bytes[n].size)
#define WORD (request->word)
/* Of `msm`: 0 to 384. */
#define TERM_COUNT (SIZE(0) / LENGTH)
/* Room for the next value of the reply. */
#define OUT(size) oddcheck_add_value(reply, size)
/* A rejection carries no value, except for the fallback of `ecdh`. */
#define OK_IF(valid) ((valid) ? ODDCHECK_OK : (reply->count = 0, ODDCHECK_REJECT))
#define OK_OR_FALLBACK(peer_is_valid) ((peer_is_valid) ? ODDCHECK_OK : ODDCHECK_REJECT)

static int select_group(void* state, const char* name) {
  LENGTH = strcmp(name, "ecgfp5") == 0 ? 40 : 32;
  for (GROUP = 0; GROUP < kGroupCount; ++GROUP) {
    if (strcmp(name, kGroups[GROUP]) == 0) {
      return ODDCHECK_OK;
    }
  }
  return ODDCHECK_UNSUPPORTED;
}

static int answer(void* state, const struct oddcheck_request* request, struct oddcheck_reply* reply) {
  (void)reply;
  if ((request->op == ODDCHECK_LOAD || request->op == ODDCHECK_STORE) && strcmp(WORD, SYSTEM) != 0) {
    return ODDCHECK_UNSUPPORTED;
  }
  /* clang-format off */
  switch (request->op) {
    case ODDCHECK_GROUP: return select_group(state, WORD);
    /* For a library that takes any curve: the encoding, "w" or "u", and then q, a and b. */
    // case ODDCHECK_CURVE: GROUP = kGroupCount; LENGTH = SIZE(0); return my_set_curve(WORD, DATA(0), DATA(1), DATA(2), LENGTH) ? ODDCHECK_OK : ODDCHECK_UNSUPPORTED;

    /* Takes data of up to 2^24 + 1 bytes in `sign`, `verify` and `hash`. Remove the line if your library cannot. */
    case ODDCHECK_FILL: return ODDCHECK_OK;

    /* Keys and signatures. The hash, WORD, is "raw" or a name such as "sha256": return ODDCHECK_UNSUPPORTED for
     * one that you lack. For an invalid peer, `exchange` writes the fallback and returns 0. If yours has no
     * fallback, use OK_IF there. */
    // case ODDCHECK_PUBKEY: return OK_IF(MY(public_key, OUT(32), DATA(0)));
    // case ODDCHECK_SIGN: return OK_IF(MY(sign, OUT(SIGNATURE_LENGTH), DATA(0), WORD, DATA(1), SIZE(1), DATA(2), SIZE(2)));
    // case ODDCHECK_VERIFY: return OK_IF(SIZE(0) == 32 && SIZE(1) == SIGNATURE_LENGTH && MY(verify, DATA(0), DATA(1), WORD, DATA(2), SIZE(2)));
    // case ODDCHECK_ECDH: return MY(is_private_key, DATA(0)) ? OK_OR_FALLBACK(MY(exchange, OUT(32), DATA(0), DATA(1))) : ODDCHECK_REJECT;

    /* Elements. A multiplier may exceed the order, so reduce it. */
    // case ODDCHECK_DECODE: return OK_IF(SIZE(0) == LENGTH && MY(decode, P(0), DATA(0)));
    // case ODDCHECK_ENCODE: MY(encode, OUT(LENGTH), P(0)); break;
    // case ODDCHECK_NEUTRAL: MY(neutral, P(0)); break;
    // case ODDCHECK_GENERATOR: MY(generator, P(0)); break;
    // case ODDCHECK_ADD: MY(add, P(0), P(1), P(2)); break;
    // case ODDCHECK_SUB: MY(subtract, P(0), P(1), P(2)); break;
    // case ODDCHECK_NEG: MY(negate, P(0), P(1)); break;
    // case ODDCHECK_DOUBLE: MY(double, P(0), P(1), 1); break;
    // case ODDCHECK_XDOUBLE: MY(double, P(0), P(1), request->number); break;
    // case ODDCHECK_MUL: MY(multiply, P(0), P(1), DATA(0)); break;
    // case ODDCHECK_MULGEN: MY(multiply_generator, P(0), DATA(0)); break;
    // case ODDCHECK_MULADD: MY(multiply_add, P(0), P(1), DATA(0), DATA(1)); break;
    // case ODDCHECK_EQUAL: reply->number = MY(equal, P(0), P(1)); break;
    // case ODDCHECK_ISNEUTRAL: reply->number = MY(is_neutral, P(0)); break;
    // case ODDCHECK_MAP: MY(map, P(0), DATA(0)); break;
    // case ODDCHECK_HASH: MY(hash, P(0), WORD, DATA(0), SIZE(0)); break;
    // case ODDCHECK_LOAD: MY(set_coordinates, P(0), DATA(0), DATA(1), DATA(2), DATA(3)); break;
    // case ODDCHECK_STORE: for (int i = 0; i < COORDINATE_COUNT; ++i) { MY(get_coordinate, OUT(LENGTH), P(0), i); } break;
    // case ODDCHECK_LADDER: return OK_IF(MY(ladder, OUT(LENGTH), DATA(0), DATA(1)));
    /* Whether P(0) = DATA(0) P(1) + DATA(1) G. Call the routine that your verification uses. */
    // case ODDCHECK_ISMULADD: reply->number = MY(is_multiply_add, P(0), P(1), DATA(0), DATA(1)); break;
    /* A sum of 0 to 384 products. DATA(0) is valid encodings end to end, and DATA(1) as many multipliers. */
    // case ODDCHECK_MSM: { static point terms[384]; for (size_t i = 0; i < TERM_COUNT; ++i) { MY(decode, &terms[i], DATA(0) + i * LENGTH); } MY(sum_of_products, P(0), terms, DATA(1), TERM_COUNT); } break;

    /* What your library promises of the destination of a rejected `decode`: "neutral" or "unchanged". The decode
     * line then has to let the library write the register itself, or the promise is only the adapter's. The one
     * above does, but keeps a wrong length from it. For "neutral", pass the length on if you can, or else:
     *   OK_IF(SIZE(0) == LENGTH ? MY(decode, P(0), DATA(0)) : (MY(neutral, P(0)), 0)) */
    // case ODDCHECK_AFTERREJECT: return strcmp(WORD, "neutral") == 0 ? ODDCHECK_OK : ODDCHECK_UNSUPPORTED;

    /* Field elements, which reach rare carries the most directly. `fsqrt` gives the even root, or on ecgfp5
     * the one whose first non-zero coefficient is even. Negate your library's root if need be. */
    // case ODDCHECK_FLOAD: MY(field_reduce, F(0), DATA(0)); break;
    // case ODDCHECK_FDECODE: return OK_IF(SIZE(0) == LENGTH && MY(field_decode, F(0), DATA(0)));
    // case ODDCHECK_FENCODE: MY(field_encode, OUT(LENGTH), F(0)); break;
    // case ODDCHECK_FADD: MY(field_add, F(0), F(1), F(2)); break;
    // case ODDCHECK_FSUB: MY(field_subtract, F(0), F(1), F(2)); break;
    // case ODDCHECK_FMUL: MY(field_multiply, F(0), F(1), F(2)); break;
    // case ODDCHECK_FNEG: MY(field_negate, F(0), F(1)); break;
    // case ODDCHECK_FSQR: MY(field_square, F(0), F(1)); break;
    // case ODDCHECK_FHALF: MY(field_half, F(0), F(1)); break;
    // case ODDCHECK_FINV: MY(field_invert, F(0), F(1)); break;
    // case ODDCHECK_FMULSMALL: MY(field_multiply_small, F(0), F(1), request->number); break;
    // case ODDCHECK_FSQRT: return OK_IF(MY(field_square_root, F(0), F(1)));
    // case ODDCHECK_FLEGENDRE: reply->number = MY(field_legendre, F(0)); break;
    // case ODDCHECK_FEQUAL: reply->number = MY(field_equal, F(0), F(1)); break;
    // case ODDCHECK_FISZERO: reply->number = MY(field_is_zero, F(0)); break;

    /* Scalars. */
    // case ODDCHECK_SLOAD: MY(scalar_reduce, S(0), DATA(0), SIZE(0)); break;
    // case ODDCHECK_SDECODE: return OK_IF(SIZE(0) == LENGTH && MY(scalar_decode, S(0), DATA(0)));
    // case ODDCHECK_SENCODE: MY(scalar_encode, OUT(LENGTH), S(0)); break;
    // case ODDCHECK_SADD: MY(scalar_add, S(0), S(1), S(2)); break;
    // case ODDCHECK_SSUB: MY(scalar_subtract, S(0), S(1), S(2)); break;
    // case ODDCHECK_SMUL: MY(scalar_multiply, S(0), S(1), S(2)); break;
    // case ODDCHECK_SNEG: MY(scalar_negate, S(0), S(1)); break;
    // case ODDCHECK_SHALF: MY(scalar_half, S(0), S(1)); break;
    // case ODDCHECK_SINV: MY(scalar_invert, S(0), S(1)); break;

    default: return ODDCHECK_UNSUPPORTED;
  }
  /* clang-format on */
  return ODDCHECK_OK;
}

const struct oddcheck_plugin* oddcheck_plugin_entry(void) {
  static const struct oddcheck_plugin plugin = {ODDCHECK_PLUGIN_VERSION, NAME, sizeof(struct state), answer};
  return &plugin;
}
