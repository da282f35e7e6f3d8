/* A small library with one fault, which the manual's suspects.md finds and mends. */
#include "field.h"

#include <immintrin.h>
#include <string.h>

typedef unsigned long long limb;
__extension__ typedef unsigned __int128 two_limbs;

static const limb kOffset = 18651; /* 2^255 - q */

/* Adds top 2^256, which is 2 kOffset top modulo q. */
static void fold(limb x[4], limb top) {
  unsigned char carry = _addcarry_u64(0, x[0], 2 * kOffset * top, &x[0]);
  carry = _addcarry_u64(carry, x[1], 0, &x[1]);
  carry = _addcarry_u64(carry, x[2], 0, &x[2]);
  (void)_addcarry_u64(carry, x[3], 0, &x[3]);
}

/* For a sum that stays below 2^256. */
static void add_small(limb x[4], limb small) {
  unsigned char carry = _addcarry_u64(0, x[0], small, &x[0]);
  carry = _addcarry_u64(carry, x[1], 0, &x[1]);
  carry = _addcarry_u64(carry, x[2], 0, &x[2]);
  x[3] += carry;
}

static field reduced(field x) {
  const limb top = x.limb[3] >> 63;
  x.limb[3] &= ~0ULL >> 1;
  add_small(x.limb, kOffset * top);
  /* x is at least q if x + kOffset reaches 2^255. */
  field trial = x;
  add_small(trial.limb, kOffset);
  add_small(x.limb, kOffset * (trial.limb[3] >> 63));
  x.limb[3] &= ~0ULL >> 1;
  return x;
}

void field_load(field* out, const uint8_t bytes[32]) { memcpy(out->limb, bytes, 32); }

void field_encode(uint8_t bytes[32], const field* x) {
  const field canonical = reduced(*x);
  memcpy(bytes, canonical.limb, 32);
}

void field_add(field* out, const field* x, const field* y) {
  unsigned char carry = 0;
  for (int i = 0; i < 4; ++i) {
    carry = _addcarry_u64(carry, x->limb[i], y->limb[i], &out->limb[i]);
  }
  fold(out->limb, carry);
}

void field_multiply(field* out, const field* x, const field* y) {
  limb product[8] = {0};
  for (int i = 0; i < 4; ++i) {
    two_limbs sum = 0;
    for (int j = 0; j < 4; ++j) {
      sum = (two_limbs)x->limb[i] * y->limb[j] + product[i + j] + (sum >> 64);
      product[i + j] = (limb)sum;
    }
    product[i + 4] = (limb)(sum >> 64);
  }
  two_limbs sum = 0;
  for (int i = 0; i < 4; ++i) {
    sum = (two_limbs)product[i + 4] * 2 * kOffset + product[i] + (sum >> 64);
    out->limb[i] = (limb)sum;
  }
  fold(out->limb, (limb)(sum >> 64));
}

void field_halve(field* out, const field* x) {
  const field half = {{0 - kOffset / 2, ~0ULL, ~0ULL, ~0ULL >> 2}}; /* (q + 1)/2 */
  field_multiply(out, x, &half);
}
