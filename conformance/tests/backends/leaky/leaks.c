/* Planted leaks, each of another kind. `ct` has to name the function of each. Volatile keeps the compiler
 * from mending them. */
#define _GNU_SOURCE
#include <oddcheck/ct.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "habits.h"

__extension__ typedef unsigned __int128 wide;
enum { kWords = 4, kChallengeSize = 16 };

static const uint64_t kOrder[kWords] = {0x1F52C8AE74D84525, 0x9D0C930F54078C53, 0xFFFFFFFFFFFFFFFF,
                                        0x3FFFFFFFFFFFFFFF};
/* No sample has this word. */
static const uint64_t kRareWord = 0x0123456789ABCDEF;
static volatile uint64_t sink;
static volatile uint8_t table[256 * 64];
static volatile size_t size_of_value = kSize;

static uint64_t word_at(const uint8_t* bytes, size_t n) {
  uint64_t word = 0;
  memcpy(&word, bytes + sizeof word * n, sizeof word);
  return word;
}

/* 1 or 0, with nothing left in the flags or in the other bits for a trace to see. */
static uint64_t is_below(uint64_t a, uint64_t b) {
  const volatile uint64_t borrow = (uint64_t)(((wide)a - b) >> 127);
  return borrow;
}

static uint64_t is_rare(const uint8_t* bytes) { return is_below(word_at(bytes, 1) ^ kRareWord, 1); }

/* Returns the borrow. */
static uint64_t subtract_order(uint64_t* out, const uint64_t* value) {
  uint64_t borrow = 0;
  for (int i = 0; i < kWords; ++i) {
    const wide difference = (wide)value[i] - kOrder[i] - borrow;
    out[i] = (uint64_t)difference;
    borrow = (uint64_t)(difference >> 127);
  }
  return borrow;
}

/* The last step of s = k + c d, after an estimate of the quotient that is 1 too small if s is small. */
static int reduce_response(struct work* work, uint64_t top_word_of_small) {
  if (work->status != ODDCHECK_OK) {
    return work->status;
  }
  uint8_t* response = work->reply->values[0].data + kChallengeSize;
  const uint64_t mask = 0 - is_below(word_at(response, kWords - 1), top_word_of_small);
  static uint64_t unreduced[kWords];
  uint64_t reduced[kWords];
  wide carry = 0;
  for (size_t i = 0; i < kWords; ++i, carry >>= 64) {
    carry += (wide)word_at(response, i) + (kOrder[i] & mask);
    unreduced[i] = (uint64_t)carry;
  }
  if (unreduced[kWords - 1] >= kOrder[kWords - 1] && subtract_order(reduced, unreduced) == 0) {
    sink = 1;
    memcpy(response, reduced, kSize);
  }
  return work->status;
}

#define LEAK(name) static __attribute__((noinline)) int name(struct work* work)
/* The store keeps the frame of the leak during a last call. */
#define DONE return sink = 0, work->status

/* Places that look public. */

LEAK(subtraction_once_in_150) {
  work->status = reduce_response(work, kOrder[kWords - 1] / 150);
  DONE;
}

LEAK(subtraction_almost_never) {
  work->status = reduce_response(work, 1);
  DONE;
}

LEAK(memcmp_of_points) {
  work->reply->number = memcmp(work->secret, work->second_secret, size_of_value) == 0;
  DONE;
}

LEAK(points_compared_word_by_word) {
  for (volatile size_t i = 0; i < kWords; ++i) {
    if (word_at(work->secret, i) != word_at(work->second_secret, i)) {
      work->reply->number = 0;
      return ODDCHECK_OK;
    }
  }
  work->reply->number = 1;
  return ODDCHECK_OK;
}

/* The shortcut gives a right and constant answer, but only some of the unequal pairs take it. */
LEAK(shortcut_for_unequal_points) {
  if (is_below(word_at(work->secret, 0) ^ word_at(work->second_secret, 0), 1) == 0) {
    work->reply->number = 0;
  }
  DONE;
}

LEAK(range_check_that_stops_early) {
  for (volatile size_t i = kWords; i-- > 0;) {
    if (word_at(work->secret, i) != kOrder[i]) {
      return word_at(work->secret, i) < kOrder[i] ? ODDCHECK_OK : ODDCHECK_REJECT;
    }
  }
  return ODDCHECK_REJECT;
}

LEAK(zero_check_that_stops_early) {
  for (volatile size_t i = 0; i < kWords; ++i) {
    if (word_at(work->secret, i) != 0) {
      return work->status;
    }
  }
  return ODDCHECK_REJECT;
}

/* One jump serves both invalid keys and a rare valid one. */
LEAK(slow_path_shared_with_invalid_keys) {
  if ((is_rare(work->secret) | is_below(kOrder[kWords - 1], word_at(work->secret, kWords - 1))) != 0) {
    sink = 1;
  }
  DONE;
}

/* The wrong turn spoils a value, so that a marked check of it ends in a rejection. */
LEAK(correction_before_a_marked_check) {
  volatile uint64_t corrections = 0;
  if (is_rare(work->secret)) {
    corrections = 1;
  }
  uint64_t is_spoilt = corrections ^ is_rare(work->secret);
  ODDCHECK_PUBLIC(&is_spoilt, sizeof is_spoilt);
  return is_spoilt ? ODDCHECK_REJECT : work->status;
}

LEAK(rejection_by_a_request_that_has_none) {
  if (is_rare(work->secret)) {
    sink = 1;
    return ODDCHECK_REJECT;
  }
  DONE;
}

LEAK(assertion_on_a_secret) {
  if (is_rare(work->secret)) {
    __builtin_trap();
  }
  DONE;
}

LEAK(loop_with_a_rare_extra_turn) {
  uint64_t counter = word_at(work->secret, 0);
  const volatile uint64_t end = counter + 16 + is_rare(work->secret);
  do {
    sink = counter;
  } while (++counter != end);
  DONE;
}

LEAK(cache_that_a_rare_key_misses) {
  static uint64_t last_word;
  const uint64_t word = word_at(work->secret, 0);
  if ((is_below(0, word ^ last_word) | is_rare(work->secret)) != 0) {
    sink = 1;
  }
  last_word = word;
  DONE;
}

static __attribute__((noinline)) int is_large(uint64_t word) {
  if (word > kOrder[kWords - 1]) {
    sink = 1;
    return 1;
  }
  return 0;
}

/* The helper's jump is a check of validity in most calls. */
LEAK(check_of_validity_used_again) {
  static unsigned calls;
  if (is_large(word_at(work->secret, kWords - 1))) {
    return ODDCHECK_REJECT;
  }
  if (++calls % 11 == 0) {
    sink = (uint64_t)is_large(0 - is_rare(work->secret));
  }
  DONE;
}

/* Its first other way ends in the rejection that it starts with. */
LEAK(verdict_kept_for_an_input_that_repeats) {
  static uint64_t last_word = 2;
  static volatile int last_status = ODDCHECK_REJECT;
  if (word_at(work->secret, 0) != last_word) {
    last_word = word_at(work->secret, 0);
    last_status = work->status;
  }
  return last_status;
}

/* Paths that few calls take. */

/* For an invalid peer it gives no fallback, so that the reply is that for an invalid key. */
LEAK(check_of_the_key_used_again_for_a_bad_peer) {
  if (is_large(word_at(work->secret, kWords - 1))) {
    work->reply->count = 0;
    return ODDCHECK_REJECT;
  }
  if (work->status == ODDCHECK_REJECT) {
    sink = (uint64_t)is_large(0 - is_rare(work->secret));
    work->reply->count = 0;
  }
  DONE;
}

LEAK(branch_for_a_peer_off_the_curve) {
  const uint8_t* peer = work->request->bytes[1].data;
  if (work->status == ODDCHECK_REJECT && peer[kSize - 1] < 0x80 && word_at(peer, 0) != 0 &&
      is_rare(work->secret)) {
    sink = 1;
  }
  DONE;
}

LEAK(branch_in_the_fallback) {
  if (work->status == ODDCHECK_REJECT && work->reply->count > 0 && is_rare(work->secret)) {
    sink = 1;
  }
  DONE;
}

LEAK(branch_in_a_dropped_fallback) {
  const volatile uint64_t is_fallback = work->status == ODDCHECK_REJECT && work->reply->count > 0;
  if ((is_fallback & is_rare(work->secret)) != 0) {
    sink = 1;
  }
  work->reply->count -= is_fallback;
  DONE;
}

LEAK(index_in_the_first_call) {
  static int has_run;
  if (!has_run++) {
    sink = table[work->secret[0]];
  }
  DONE;
}

LEAK(index_in_each_seventh_call) {
  static unsigned calls;
  if (++calls % 7 == 0) {
    sink = table[work->secret[0]];
  }
  DONE;
}

/* Branches. */

/* Valgrind by itself loses a carry that passes a DEC. */
LEAK(carry_out_of_a_loop) {
  uint64_t words[2] = {0 - is_rare(work->secret), UINT64_MAX};
  uint64_t carry = 0;
#ifdef __x86_64__
  uint64_t* word = words;
  size_t count = 2;
  __asm__ volatile("stc\n 1: adcq $0, (%1)\n leaq 8(%1), %1\n decq %2\n jnz 1b\n sbbq %0, %0"
                   : "+r"(carry), "+r"(word), "+r"(count)
                   :
                   : "cc", "memory");
#endif
  if (carry != 0) {
    sink = words[0];
  }
  DONE;
}

LEAK(double_and_add) {
  for (size_t i = 0; i < 8 * (size_t)kSize; ++i) {
    if (work->secret[i / 8] >> i % 8 & 1) {
      sink = i;
    }
  }
  DONE;
}

LEAK(leading_zeros_skipped) {
  for (size_t length = kSize; length > 0 && work->secret[length - 1] == 0; --length) {
    sink = length;
  }
  DONE;
}

LEAK(binary_gcd) {
  uint64_t a = word_at(work->secret, 0);
  for (uint64_t b = kOrder[0]; a != 0;) {
    a >>= __builtin_ctzll(a);
    const uint64_t smaller = a < b ? a : b;
    a = a + b - 2 * smaller;
    sink = b = smaller;
  }
  DONE;
}

LEAK(lock_for_some_secrets) {
  static pthread_mutex_t locks[2] = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_MUTEX_INITIALIZER};
  pthread_mutex_t* lock = &locks[is_rare(work->secret)];
  pthread_mutex_lock(lock);
  pthread_mutex_unlock(lock);
  DONE;
}

static void add_digit(void) { sink = 1; }
static void subtract_digit(void) { sink = 2; }

LEAK(function_chosen_by_a_sign) {
  void (*volatile step)(void) = work->secret[0] & 1 ? subtract_digit : add_digit;
  step();
  DONE;
}

/* Addresses and lengths. */

LEAK(window_as_an_index) {
  sink = table[(size_t)(work->secret[3] & 15) * 64];
  DONE;
}

LEAK(store_into_a_bucket) {
  table[work->secret[5]] = 1;
  DONE;
}

LEAK(entry_fetched_early) {
  __builtin_prefetch((const uint8_t*)table + (size_t)work->secret[2] * 64);
  DONE;
}

LEAK(copy_of_a_secret_length) {
  static uint8_t copy[kSize];
  volatile size_t length = work->secret[0] % kSize;
  sink = (uintptr_t)memcpy(copy, work->secret, length);
  DONE;
}

LEAK(allocation_of_a_secret_size) {
  void* volatile block = malloc(32 + 8 * is_rare(work->secret));
  free(block);
  DONE;
}

LEAK(secret_taken_for_a_string) {
  sink = strnlen((const char*)work->reply->values[0].data, size_of_value);
  DONE;
}

LEAK(secret_given_to_the_kernel) {
  syscall(SYS_getpgid, work->secret[0]);
  DONE;
}

/* Divisions. */

LEAK(remainder_of_a_word) {
  sink = word_at(work->secret, 0) % (size_of_value + 1);
  DONE;
}

LEAK(division_of_a_rare_carry) {
  sink = (1000 + is_rare(work->secret)) / (size_of_value + 1);
  DONE;
}

LEAK(quotient_estimated_in_floats) {
  static volatile double estimate = 3;
  estimate = (double)(int32_t)word_at(work->secret, 2) / (double)(int)size_of_value;
  sink = estimate > 0;
  DONE;
}

/* clang-format off */
#define ROW(op, name) {#name, ODDCHECK_##op, name}
const struct habit kHabits[] = {
    ROW(SIGN, subtraction_once_in_150),
    ROW(SIGN, subtraction_almost_never),
    ROW(EQUAL, memcmp_of_points),
    ROW(EQUAL, points_compared_word_by_word),
    ROW(EQUAL, shortcut_for_unequal_points),
    ROW(SDECODE, range_check_that_stops_early),
    ROW(PUBKEY, zero_check_that_stops_early),
    ROW(PUBKEY, slow_path_shared_with_invalid_keys),
    ROW(PUBKEY, correction_before_a_marked_check),
    ROW(MULGEN, rejection_by_a_request_that_has_none),
    ROW(SDECODE, assertion_on_a_secret),
    ROW(MULGEN, loop_with_a_rare_extra_turn),
    ROW(PUBKEY, cache_that_a_rare_key_misses),
    ROW(SDECODE, check_of_validity_used_again),
    ROW(SDECODE, verdict_kept_for_an_input_that_repeats),
    ROW(ECDH, check_of_the_key_used_again_for_a_bad_peer),
    ROW(ECDH, branch_for_a_peer_off_the_curve),
    ROW(ECDH, branch_in_the_fallback),
    ROW(ECDH, branch_in_a_dropped_fallback),
    ROW(MULGEN, index_in_the_first_call),
    ROW(MULGEN, index_in_each_seventh_call),
    ROW(MULGEN, carry_out_of_a_loop),
    ROW(MULGEN, double_and_add),
    ROW(MULGEN, leading_zeros_skipped),
    ROW(MULGEN, binary_gcd),
    ROW(MULGEN, lock_for_some_secrets),
    ROW(MULGEN, function_chosen_by_a_sign),
    ROW(MULGEN, window_as_an_index),
    ROW(MULGEN, store_into_a_bucket),
    ROW(MULGEN, entry_fetched_early),
    ROW(MULGEN, copy_of_a_secret_length),
    ROW(MULGEN, allocation_of_a_secret_size),
    ROW(ECDH, secret_taken_for_a_string),
    ROW(MULGEN, secret_given_to_the_kernel),
    ROW(MULGEN, remainder_of_a_word),
    ROW(MULGEN, division_of_a_rare_carry),
    ROW(MULGEN, quotient_estimated_in_floats),
    {0}};
/* clang-format on */
