/* Two parties agree on a secret with jq255s. */
#include <oddcurve/oddcurve.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void require(oddcurve_status status) {
  if (status != ODDCURVE_OK) {
    fprintf(stderr, "%s\n", oddcurve_status_text(status));
    exit(1);
  }
}

int main(void) {
  oddcurve_jq255s_private_key keys[2];
  uint8_t sent[2][32];
  uint8_t secrets[2][32];
  for (int party = 0; party < 2; ++party) {
    require(oddcurve_jq255s_private_key_generate(&keys[party]));
    require(oddcurve_jq255s_private_key_public_bytes(sent[party], &keys[party]));
  }
  require(oddcurve_jq255s_exchange(secrets[0], &keys[0], sent[1]));
  require(oddcurve_jq255s_exchange(secrets[1], &keys[1], sent[0]));

  const bool agreed = memcmp(secrets[0], secrets[1], 32) == 0;
  oddcurve_wipe(keys, sizeof keys);
  oddcurve_wipe(secrets, sizeof secrets);
  printf("%s, on the %s backend\n", agreed ? "agreed" : "disagreed", oddcurve_backend_name());
  return agreed ? 0 : 1;
}
