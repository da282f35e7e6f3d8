/* The example's field, with lines whose carry coverage is known. The comments name it for the test. */
#include <stdint.h>
#include <stdlib.h>

#define field_add plain_add
#include "field.c"
#undef field_add

/* They keep the compiler from knowing anything. */
volatile uint64_t sink, zero, length = 4;

void field_add(field* out, const field* x, const field* y) {
  uint64_t low = x->limb[0];
  uint64_t high = 0;
  __asm__("add %2, %0; adc $0, %1" : "+&r"(low), "+&r"(high) : "r"(y->limb[0]) : "cc"); /* both ways */
  __asm__("add %2, %0; adc $0, %1" : "+&r"(low), "+&r"(high) : "r"(zero) : "cc");       /* one way */
  if (zero != 0) {
    __asm__("sub %2, %0; sbb $0, %1" : "+&r"(low), "+&r"(high) : "r"(zero) : "cc"); /* never run */
  }
  for (const limb* word = x->limb + zero; word < x->limb + length; word += 1 + zero) { /* no carry */
    high ^= *word;                                                                     /* no carry */
  }
  for (uint64_t left = length; left-- > 0;) { /* no carry */
    high ^= y->limb[left + zero];             /* no carry */
  }
  sink = low ^ high;
  plain_add(out, x, y);
}
