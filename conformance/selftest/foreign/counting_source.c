/* The random source of the examples under an emulator that has none. It is not random: do not copy it. */
#include <oddcurve/oddcurve.h>

bool oddcurve_random_bytes(uint8_t* out, size_t size) {
  static uint8_t next = 1;
  for (size_t n = 0; n < size; ++n) {
    out[n] = next++;
  }
  return true;
}
