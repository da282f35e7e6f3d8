/* What right plugins do beside their arithmetic. `ct` has to pass each of these with no mark, but the last.
 */
#define _GNU_SOURCE
#include <fcntl.h>
#include <openssl/crypto.h>
#include <openssl/evp.h>
#include <openssl/hmac.h>
#include <openssl/rand.h>
#include <pthread.h>
#include <sodium.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "habits.h"

static volatile uint64_t sink;

static void require(int has_worked) {
  if (!has_worked) {
    abort();
  }
}

static int nothing(struct work* work) { return work->status; }

static int locks(struct work* work) {
  static pthread_rwlock_t shared = PTHREAD_RWLOCK_INITIALIZER;
  static pthread_mutex_t recursive = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
  static pthread_mutex_t checking = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
  require(pthread_rwlock_rdlock(&shared) == 0 && pthread_rwlock_unlock(&shared) == 0);
  require(pthread_rwlock_wrlock(&shared) == 0 && pthread_rwlock_unlock(&shared) == 0);
  require(pthread_mutex_lock(&recursive) == 0 && pthread_mutex_lock(&checking) == 0);
  require(pthread_mutex_unlock(&checking) == 0 && pthread_mutex_unlock(&recursive) == 0);
  return work->status;
}

/* Each block has the secrets of earlier calls in it, also past the end of its string. */
static int heap(struct work* work) {
  static char* kept;
  char* block = malloc(kSize);
  require(block != NULL);
  memcpy(block, work->secret, kSize);
  memcpy(block, "raw", sizeof "raw");
  free(kept);
  kept = realloc(block, 1 << 20);
  require(kept != NULL);
  sink = strlen(kept) + (strcmp(kept, getenv("HABIT")) == 0);
  return work->status;
}

static int clock_and_process(struct work* work) {
  struct timespec now;
  char line[100];
  require(clock_gettime(CLOCK_MONOTONIC, &now) == 0);
  sink = (uint64_t)snprintf(line, sizeof line, "%d %ld %ld", getpid(), now.tv_nsec, (long)time(NULL));
  return work->status;
}

static int openssl(struct work* work) {
  uint8_t blind[kSize];
  uint8_t digest[EVP_MAX_MD_SIZE];
  require(RAND_bytes(blind, sizeof blind) == 1);
  require(EVP_Digest(work->secret, kSize, digest, NULL, EVP_blake2s256(), NULL) == 1);
  require(EVP_Digest(work->secret, kSize, digest, NULL, EVP_sha3_256(), NULL) == 1);
  require(HMAC(EVP_sha256(), work->secret, kSize, blind, sizeof blind, digest, NULL) != NULL);
  sink = (uint64_t)CRYPTO_memcmp(digest, work->secret, kSize);
  OPENSSL_cleanse(digest, sizeof digest);
  return work->status;
}

static int libsodium(struct work* work) {
  uint8_t digest[crypto_hash_sha512_BYTES];
  require(sodium_init() >= 0);
  uint8_t* guarded = sodium_malloc(kSize);
  require(guarded != NULL);
  randombytes_buf(guarded, kSize);
  sodium_add(guarded, work->secret, kSize);
  require(crypto_generichash(digest, kSize, guarded, kSize, work->secret, kSize) == 0);
  require(crypto_hash_sha512(digest, guarded, kSize) == 0);
  sink = (uint64_t)sodium_memcmp(digest, guarded, kSize) + randombytes_uniform(1000);
  sodium_free(guarded);
  return work->status;
}

/* The watcher cannot make a device repeat itself. */
static int branch_on_a_random_device(struct work* work) {
  uint8_t bytes[8];
  const int device = open("/dev/urandom", O_RDONLY);
  require(read(device, bytes, sizeof bytes) == sizeof bytes && close(device) == 0);
  for (volatile size_t i = 0; i < sizeof bytes; ++i) {
    if (bytes[i] < 100) {
      sink = 1;
    }
  }
  return work->status;
}

const struct habit kHabits[] = {{"sdecode", ODDCHECK_SDECODE, nothing},
                                {"equal", ODDCHECK_EQUAL, nothing},
                                {"ecdh", ODDCHECK_ECDH, nothing},
                                {"locks", ODDCHECK_SIGN, locks},
                                {"heap", ODDCHECK_MULGEN, heap},
                                {"clock", ODDCHECK_MULGEN, clock_and_process},
                                {"openssl", ODDCHECK_PUBKEY, openssl},
                                {"libsodium", ODDCHECK_PUBKEY, libsodium},
                                {"device", ODDCHECK_MULGEN, branch_on_a_random_device},
                                {0}};
