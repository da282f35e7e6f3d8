/* Integers modulo q = 2^255 - 18651, the field of jq255e. */
#ifndef FIELD_H
#define FIELD_H

#include <stdint.h>

/* Any value below 2^256, with the lowest limb first. */
typedef struct {
  unsigned long long limb[4];
} field;

void field_load(field* out, const uint8_t bytes[32]);
void field_encode(uint8_t bytes[32], const field* x);
void field_add(field* out, const field* x, const field* y);
void field_multiply(field* out, const field* x, const field* y);
void field_halve(field* out, const field* x);

#endif
