/* Two parties agree on an element of ecGFp5, which has no protocols of its own. */
#include <oddcurve/oddcurve.h>
#include <stdio.h>
#include <string.h>
#include <sys/random.h>

int main(void) {
  oddcurve_ecgfp5_scalar secrets[2];
  oddcurve_ecgfp5_element element;
  uint8_t sent[2][40];
  uint8_t shared[2][40];
  for (int party = 0; party < 2; ++party) {
    uint8_t seed[64]; /* so much longer than the order that the scalar is as good as uniform */
    if (getentropy(seed, sizeof seed) != 0) {
      perror("getentropy");
      return 1;
    }
    oddcurve_ecgfp5_scalar_reduce(&secrets[party], seed, sizeof seed);
    oddcurve_wipe(seed, sizeof seed);
    oddcurve_ecgfp5_multiply_generator(&element, &secrets[party]);
    oddcurve_ecgfp5_encode(sent[party], &element);
  }
  for (int party = 0; party < 2; ++party) {
    if (oddcurve_ecgfp5_decode(&element, sent[1 - party], 40) != ODDCURVE_OK ||
        oddcurve_ecgfp5_is_neutral(&element)) {
      fprintf(stderr, "the other party's element is invalid\n");
      return 1;
    }
    oddcurve_ecgfp5_multiply(&element, &element, &secrets[party]);
    oddcurve_ecgfp5_encode(shared[party], &element);
  }

  const bool agreed = memcmp(shared[0], shared[1], 40) == 0;
  oddcurve_wipe(secrets, sizeof secrets);
  oddcurve_wipe(&element, sizeof element);
  oddcurve_wipe(shared, sizeof shared);
  printf("%s, on the %s backend\n", agreed ? "agreed" : "disagreed", oddcurve_backend_name());
  return agreed ? 0 : 1;
}
