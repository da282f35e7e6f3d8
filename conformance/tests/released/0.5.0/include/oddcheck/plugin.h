/* The interface of an oddcheck plugin: a shared library that answers the backend protocol by C calls.
 *
 * A plugin defines oddcheck_plugin_entry(). A request holds the words of its protocol line, sorted by kind
 * and each kind in the order of the line. The harness has checked them: a register is below 16, and a byte
 * string has the length that the protocol gives it.
 *
 * No number or member here will change. Later versions add requests, so answer ODDCHECK_UNSUPPORTED to any
 * that you do not know. */
#ifndef ODDCHECK_PLUGIN_H
#define ODDCHECK_PLUGIN_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ODDCHECK_PLUGIN_VERSION 1
#define ODDCHECK_MAX_VALUES 4
#define ODDCHECK_MAX_VALUE_SIZE 256

enum oddcheck_op {
  ODDCHECK_GROUP = 1, /* word: the name */
  ODDCHECK_CURVE = 2, /* word: "w" or "u" */

  ODDCHECK_DECODE = 3,
  ODDCHECK_ENCODE = 4,
  ODDCHECK_NEUTRAL = 5,
  ODDCHECK_GENERATOR = 6,
  ODDCHECK_ADD = 7,
  ODDCHECK_SUB = 8,
  ODDCHECK_NEG = 9,
  ODDCHECK_DOUBLE = 10,
  ODDCHECK_XDOUBLE = 11,
  ODDCHECK_MUL = 12,
  ODDCHECK_MULGEN = 13,
  ODDCHECK_MULADD = 14,
  ODDCHECK_EQUAL = 15,
  ODDCHECK_ISNEUTRAL = 16,
  ODDCHECK_MAP = 17,
  ODDCHECK_HASH = 18,  /* word: "raw" or the hash */
  ODDCHECK_LOAD = 19,  /* word: the system */
  ODDCHECK_STORE = 20, /* word: the system */
  ODDCHECK_LADDER = 21,

  ODDCHECK_FLOAD = 22,
  ODDCHECK_FDECODE = 23,
  ODDCHECK_FENCODE = 24,
  ODDCHECK_FADD = 25,
  ODDCHECK_FSUB = 26,
  ODDCHECK_FMUL = 27,
  ODDCHECK_FNEG = 28,
  ODDCHECK_FSQR = 29,
  ODDCHECK_FHALF = 30,
  ODDCHECK_FINV = 31,
  ODDCHECK_FMULSMALL = 32,
  ODDCHECK_FSQRT = 33,
  ODDCHECK_FLEGENDRE = 34,
  ODDCHECK_FEQUAL = 35,
  ODDCHECK_FISZERO = 36,

  ODDCHECK_SLOAD = 37,
  ODDCHECK_SDECODE = 38,
  ODDCHECK_SENCODE = 39,
  ODDCHECK_SADD = 40,
  ODDCHECK_SSUB = 41,
  ODDCHECK_SMUL = 42,
  ODDCHECK_SNEG = 43,
  ODDCHECK_SHALF = 44,
  ODDCHECK_SINV = 45,

  ODDCHECK_PUBKEY = 46,
  ODDCHECK_SIGN = 47,   /* word: "raw" or the hash */
  ODDCHECK_VERIFY = 48, /* word: "raw" or the hash */
  ODDCHECK_ECDH = 49,

  ODDCHECK_ISMULADD = 50,
  ODDCHECK_MSM = 51,
  /* Answer ODDCHECK_OK to take long data. The harness keeps the buffer, and the data of hash, sign and verify
   * then arrives as ordinary bytes, up to 2^24 + 1 of them. */
  ODDCHECK_FILL = 52,
  ODDCHECK_AFTERREJECT = 53 /* word: "neutral" or "unchanged" */
};

/* None is 0, so that a forgotten return value does not pass for an answer. */
enum oddcheck_status {
  ODDCHECK_OK = 1,
  ODDCHECK_REJECT = 2,
  ODDCHECK_UNSUPPORTED = 3,
  ODDCHECK_SKIP = 4,
  ODDCHECK_ERROR = 5
};

struct oddcheck_bytes {
  const uint8_t* data; /* never NULL */
  size_t size;
};

/* "muladd p2 p0 K1 K2" arrives as op ODDCHECK_MULADD, reg {2, 0} and bytes {K1, K2}. */
struct oddcheck_request {
  uint32_t op;      /* an oddcheck_op */
  uint32_t reg[3];  /* the destination first, if there is one */
  uint32_t number;  /* the N of xdouble, fmulsmall and fill */
  const char* word; /* "" if the request has none */
  struct oddcheck_bytes bytes[ODDCHECK_MAX_VALUES];
};

struct oddcheck_value {
  size_t size;
  uint8_t data[ODDCHECK_MAX_VALUE_SIZE];
};

/* Arrives with no values, number 0 and no error. */
struct oddcheck_reply {
  int32_t number;    /* the answer to equal, isneutral, ismuladd, fequal, fiszero and flegendre */
  const char* error; /* with ODDCHECK_ERROR; must stay valid until the next call */
  size_t count;
  struct oddcheck_value values[ODDCHECK_MAX_VALUES];
};

/* Adds a value of `size` bytes to the reply, and returns where to write it. */
static inline uint8_t* oddcheck_add_value(struct oddcheck_reply* reply, size_t size) {
  struct oddcheck_value* value = &reply->values[reply->count++];
  value->size = size;
  return value->data;
}

struct oddcheck_plugin {
  uint32_t version; /* ODDCHECK_PLUGIN_VERSION */
  const char* name;
  /* The harness gives each call `state`: this many bytes, zero at first and aligned to 64, for the registers.
   */
  size_t state_size;
  /* Returns an oddcheck_status. */
  int (*answer)(void* state, const struct oddcheck_request* request, struct oddcheck_reply* reply);
};

#if defined(__GNUC__)
__attribute__((visibility("default")))
#endif
const struct oddcheck_plugin*
oddcheck_plugin_entry(void);

#ifdef __cplusplus
}
#endif

#endif
