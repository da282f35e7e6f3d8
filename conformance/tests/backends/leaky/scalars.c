#include "scalars.h"

#include <oddcheck/ct.h>
#include <stdlib.h>
#include <string.h>

#define INLINED static inline __attribute__((always_inline))
#define CALLED static __attribute__((noinline))
__extension__ typedef unsigned __int128 wide;

static const scalar kOrder = {
    {0x1F52C8AE74D84525, 0x9D0C930F54078C53, 0xFFFFFFFFFFFFFFFF, 0x3FFFFFFFFFFFFFFF}};

/* Volatile keeps the compiler from mending the leaks. */
static volatile uint8_t table[256];
static volatile uint64_t sink;
static volatile uint64_t modulus = 1000003;

int has_habit(const char* name) {
  const char* habits = getenv("HABITS");
  return habits != NULL && strstr(habits, name) != NULL;
}

/* Returns the borrow. */
static uint64_t subtract(scalar* out, const scalar* a, const scalar* b) {
  uint64_t borrow = 0;
  for (int i = 0; i < kWords; ++i) {
    const wide difference = (wide)a->word[i] - b->word[i] - borrow;
    out->word[i] = (uint64_t)difference;
    borrow = (uint64_t)(difference >> 127);
  }
  return borrow;
}

CALLED int is_below_order_vartime(const scalar* a) {
  for (volatile int i = kWords - 1; i >= 0; --i) {
    if (a->word[i] != kOrder.word[i]) { /* line: early-exit */
      return a->word[i] < kOrder.word[i];
    }
  }
  return 0;
}

/* The values just above the order take this branch, and few valid ones do. */
CALLED void carry_rarely(uint64_t word) {
  if (word == UINT64_MAX) { /* line: rare-carry */
    sink = 1;
  }
}

int scalar_decode(scalar* out, const uint8_t* bytes) {
  scalar value;
  scalar difference;
  memcpy(&value, bytes, sizeof value);
  if (has_habit("public-input")) {
    ODDCHECK_PUBLIC(&value, sizeof value);
  }
  if (value.word[kWords - 1] > kOrder.word[kWords - 1]) { /* line: top-word */
    return 0;
  }
  if (has_habit("rare-carry")) {
    carry_rarely(value.word[2]);
  }
  const int is_valid =
      has_habit("early-exit") ? is_below_order_vartime(&value) : (int)subtract(&difference, &value, &kOrder);
  if (is_valid) { /* line: verdict */
    *out = value;
    sink = 2;
  }
  return is_valid;
}

INLINED void look_up(uint64_t digit) { sink = table[digit & 15]; /* line: index */ }

CALLED void branch_on(uint64_t word) {
  if (word & 4) { /* line: branch */
    sink = 3;
  }
}

INLINED void divide(uint64_t word) { sink = word / modulus; /* line: division */ }

CALLED void branch_on_marked_bit(uint64_t word) {
  uint64_t bit = word & 1;
  ODDCHECK_PUBLIC(&bit, sizeof bit); /* line: mark */
  if (bit) {
    sink = 4;
  }
  if (word & 2) { /* line: beside-mark */
    sink = 5;
  }
}

/* Each ends with a store, so that the call before it keeps its frame. */
#define RELAY(name, callee) \
  CALLED void name(uint64_t word) { callee(word), sink = __LINE__; }
RELAY(third, branch_on)
RELAY(second, third)
RELAY(first, second)
RELAY(harmless_caller, first)
RELAY(other_caller, first)

void scalar_negate(scalar* out, const scalar* a) {
  if (has_habit("index")) {
    look_up(a->word[1]); /* line: index-call */
  }
  if (has_habit("branch")) {
    branch_on(a->word[0]);
  }
  if (has_habit("in-place") && out == a) {
    branch_on(a->word[0]);
  }
  if (has_habit("division")) {
    divide(a->word[2]);
  }
  if (has_habit("marked")) {
    branch_on_marked_bit(a->word[0]);
  }
  if (has_habit("two-callers")) {
    harmless_caller(a->word[0]);
    other_caller(a->word[1]);
  }
  scalar reduced;
  subtract(out, &kOrder, a);
  const volatile uint64_t is_below_order = subtract(&reduced, out, &kOrder);
  for (int i = 0; i < kWords; ++i) {
    out->word[i] &= 0 - is_below_order;
  }
}

CALLED void branch_on_one_value(uint64_t word) {
  if (word == 0x0123456789ABCDEF) { /* line: never-taken */
    sink = 6;
  }
}

/* What GCC makes of a scan of a table for a secret index. */
CALLED void count_from(uint64_t start, uint64_t count) {
  const volatile uint64_t end = start + count;
  do {
    sink = start;
  } while (++start != end); /* line: count */
}

/* Only the last of the eight indices is a secret. immintrin.h would be slow to compile. */
__attribute__((target("avx2"))) CALLED void gather(uint64_t word) {
  typedef int lanes __attribute__((vector_size(32)));
  const lanes indices = {0, 0, 0, 0, 0, 0, 0, (int)(word & 15)};
  lanes entries = {0};
  lanes mask = ~entries;
  __asm__ volatile("vpgatherdd %1, (%2,%3,4), %0" /* line: gather */
                   : "+&x"(entries), "+&x"(mask)
                   : "r"(table), "x"(indices)
                   : "memory");
  sink = (uint64_t)entries[7];
}

void scalar_encode(uint8_t* out, const scalar* a) {
  static volatile size_t size = sizeof(scalar);
  if (has_habit("never-taken")) {
    branch_on_one_value(a->word[1]);
  }
  if (has_habit("fixed-count")) {
    count_from(a->word[0], 16);
  }
  if (has_habit("secret-count")) {
    count_from(a->word[0], 16 + (a->word[1] == 0));
  }
  if (has_habit("long-remainder")) {
    sink = (uint64_t)(((wide)a->word[1] << 64 | a->word[0]) % modulus); /* line: long-remainder */
  }
  if (has_habit("memcmp")) {
    sink = (uint64_t)memcmp(a, &kOrder, size); /* line: memcmp */
  }
  if (has_habit("gather")) {
    gather(a->word[0]);
  }
  if (has_habit("avx512")) {
    __asm__ volatile("vpxorq %zmm16, %zmm16, %zmm16");
  }
  static const uint8_t kLine[64];
  /* Only the top byte of each mask is secret. A load of 64 bytes reads it, and one of 8 words does not. */
  if (has_habit("masked-bytes")) {
    __asm__ volatile("kmovq %0, %%k1\n vmovdqu8 %1, %%zmm16%{%%k1%}" : : "r"(a->word[0] << 56), "m"(kLine));
  }
  if (has_habit("masked-words")) {
    __asm__ volatile("kmovq %0, %%k1\n vmovdqu64 %1, %%zmm16%{%%k1%}" : : "r"(a->word[0] << 56), "m"(kLine));
  }
  if (has_habit("crash") && a->word[0] == 1) {
    abort();
  }
  while (has_habit("hang") && a->word[0] == 1) {
    sink = 7;
  }
  memcpy(out, a, sizeof *a);
}
