/* The library that the C adapter's lines call, made of calculator.py. It is made of macros, which read the
 * adapter's LENGTH, SIGNATURE_LENGTH and COORDINATE_COUNT. A value is a string. */
#include "calculator.h"

typedef char value[160];

static int keep_value(void* out, int valid) { return valid && strcpy(out, replied[0]) != NULL; }

static int keep_bytes(unsigned char* out, int index, int valid) {
  from_hex(out, replied[index]);
  return valid;
}

/* Leaves the neutral after a rejection. */
static int decode_point(void* out, const char* encoding) {
  const int valid = ask("decode %s", encoding);
  keep_value(out, valid || ask("neutral"));
  return valid;
}

static const char* end_to_end(value* points, size_t count) {
  static char text[2 * kMaxTermsSize + 1];
  char* end = strcpy(text, "-");
  for (size_t i = 0; i < count; ++i) {
    end = stpcpy(end, points[i] + strlen("p:"));
  }
  return text;
}

#define VALUE(out, ...) keep_value(out, ask(__VA_ARGS__))
#define BYTES(out, ...) keep_bytes(out, 0, ask(__VA_ARGS__))
#define NUMBER(...) (ask(__VA_ARGS__), atoi(replied[0]))
#define HEX(data) to_hex(data, LENGTH)

#define my_set_curve(encoding, q, a, b, length) (use_curve(encoding, q, a, b, length), 1)
#define my_is_private_key(key) ask("pubkey %s", HEX(key))
#define my_public_key(out, key) BYTES(out, "pubkey %s", HEX(key))
#define my_sign(out, key, hash, seed, seed_size, data, size) \
  BYTES(out, "sign %s %s %s %s", HEX(key), hash, to_hex(seed, seed_size), to_data(data, size))
#define my_verify(key, signature, hash, data, size) \
  ask("verify %s %s %s %s", HEX(key), to_hex(signature, SIGNATURE_LENGTH), hash, to_data(data, size))
#define my_exchange(out, key, peer) BYTES(out, "ecdh %s %s", HEX(key), HEX(peer))

#define my_decode(out, data) decode_point(out, HEX(data))
#define my_encode(out, p) BYTES(out, "encode %s", p)
#define my_neutral(out) VALUE(out, "neutral")
#define my_generator(out) VALUE(out, "generator")
#define my_add(out, p, q) VALUE(out, "add %s %s", p, q)
#define my_subtract(out, p, q) VALUE(out, "sub %s %s", p, q)
#define my_negate(out, p) VALUE(out, "neg %s", p)
#define my_double(out, p, count) VALUE(out, "xdouble %s %u", p, count)
#define my_multiply(out, p, k) VALUE(out, "mul %s %s", p, HEX(k))
#define my_multiply_generator(out, k) VALUE(out, "mulgen %s", HEX(k))
#define my_multiply_add(out, p, k1, k2) VALUE(out, "muladd %s %s %s", p, HEX(k1), HEX(k2))
#define my_is_multiply_add(b, a, k1, k2) NUMBER("ismuladd %s %s %s %s", b, a, HEX(k1), HEX(k2))
#define my_sum_of_products(out, points, k, count) \
  VALUE(out, "msm %s %s", end_to_end(points, count), to_hex(k, (count)*LENGTH))
#define my_equal(p, q) NUMBER("equal %s %s", p, q)
#define my_is_neutral(p) NUMBER("isneutral %s", p)
#define my_map(out, data) VALUE(out, "map %s", HEX(data))
#define my_hash(out, hash, data, size) VALUE(out, "hash %s %s", hash, to_data(data, size))
#define my_set_coordinates(out, a, b, c, d)                         \
  (COORDINATE_COUNT == 2 ? VALUE(out, "load %s %s", HEX(a), HEX(b)) \
                         : VALUE(out, "load %s %s %s %s", HEX(a), HEX(b), HEX(c), HEX(d)))
#define my_get_coordinate(out, p, index) keep_bytes(out, index, ask("store %s", p))
#define my_ladder(out, w, k) BYTES(out, "ladder %s %s", HEX(w), HEX(k))

#define my_field_reduce(out, data) VALUE(out, "fload %s", HEX(data))
#define my_field_decode(out, data) VALUE(out, "fdecode %s", HEX(data))
#define my_field_encode(out, a) BYTES(out, "fencode %s", a)
#define my_field_add(out, a, b) VALUE(out, "fadd %s %s", a, b)
#define my_field_subtract(out, a, b) VALUE(out, "fsub %s %s", a, b)
#define my_field_multiply(out, a, b) VALUE(out, "fmul %s %s", a, b)
#define my_field_negate(out, a) VALUE(out, "fneg %s", a)
#define my_field_square(out, a) VALUE(out, "fsqr %s", a)
#define my_field_half(out, a) VALUE(out, "fhalf %s", a)
#define my_field_invert(out, a) VALUE(out, "finv %s", a)
#define my_field_multiply_small(out, a, n) VALUE(out, "fmulsmall %s %u", a, n)
#define my_field_square_root(out, a) VALUE(out, "fsqrt %s", a)
#define my_field_legendre(a) NUMBER("flegendre %s", a)
#define my_field_equal(a, b) NUMBER("fequal %s %s", a, b)
#define my_field_is_zero(a) NUMBER("fiszero %s", a)

#define my_scalar_reduce(out, data, size) VALUE(out, "sload %s", to_hex(data, size))
#define my_scalar_decode(out, data) VALUE(out, "sdecode %s", HEX(data))
#define my_scalar_encode(out, a) BYTES(out, "sencode %s", a)
#define my_scalar_add(out, a, b) VALUE(out, "sadd %s %s", a, b)
#define my_scalar_subtract(out, a, b) VALUE(out, "ssub %s %s", a, b)
#define my_scalar_multiply(out, a, b) VALUE(out, "smul %s %s", a, b)
#define my_scalar_negate(out, a) VALUE(out, "sneg %s", a)
#define my_scalar_half(out, a) VALUE(out, "shalf %s", a)
#define my_scalar_invert(out, a) VALUE(out, "sinv %s", a)
