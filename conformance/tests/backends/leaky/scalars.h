/* A small library for the scalars of jq255e, for the tests of `ct`. It runs in constant time, but for the
 * habits that the environment names in HABITS. A comment names the line of each, for the tests to find. */
#include <stdint.h>

enum { kWords = 4 };
typedef struct {
  uint64_t word[kWords];
} scalar;

int has_habit(const char* name);

/* Returns whether the bytes are below the order. */
int scalar_decode(scalar* out, const uint8_t* bytes);
void scalar_encode(uint8_t* out, const scalar* a);
void scalar_negate(scalar* out, const scalar* a);
