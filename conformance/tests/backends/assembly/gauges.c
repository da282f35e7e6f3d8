/* Prints a digest of the registers, the flags and the red zone after each kind of instruction that has a gap.
 * If it is instrumented, it first sets each gap's limit, as the fuzzer does, and at the end tells on standard
 * error how many have been lowered. */
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* As in layout.hpp. */
enum { kHeaderWords = 5, kWidestGap = 66 };
/* Carry, parity, adjust, zero, sign and overflow; and those that every instruction below defines or keeps. */
enum { kArithmeticFlags = 0x8D5, kDefinedFlags = 0x8C1 };

#define RUN(code)                                                                          \
  do {                                                                                     \
    uint64_t a = x, c = y, d = y ^ 7, memory = x + y, flags = flags_before;                \
    __asm__ volatile("lea -128(%%rsp), %%rsp; push %4; popf; lea 128(%%rsp), %%rsp\n" code \
                     "\n"                                                                  \
                     "lea -128(%%rsp), %%rsp; pushf; pop %4; lea 128(%%rsp), %%rsp"        \
                     : "+a"(a), "+c"(c), "+d"(d), "+m"(memory), "+r"(flags)                \
                     :                                                                     \
                     : "cc");                                                              \
    digest = (((digest * 31 + a) * 31 + c) * 31 + d) * 31 + memory;                        \
    digest = digest * 31 + (flags & kDefinedFlags);                                        \
  } while (0)

__attribute__((noinline)) static uint64_t run_all(uint64_t x, uint64_t y, uint64_t flags_before) {
  const volatile uint64_t in_red_zone[4] = {x, y, 1, 2};
  uint64_t digest = 0;
  RUN("adcq %%rcx, %%rax");
  RUN("adcq %%rax, %%rcx");
  RUN("adcl %%eax, %%edx");
  RUN("sbbl %%ecx, %%eax");
  RUN("sbbq %%rax, %3");
  RUN("addq %%rcx, %3; adcq %%rax, %%rdx");
  RUN("subq %%rcx, %%rax; sbbq $0, %%rdx");
  RUN("leaq (%%rax,%%rcx,2), %%rdx");
  RUN("leal 19(%%rax), %%ecx");
  RUN("addq %%rcx, %%rax; shrq $51, %%rax; cmp %%rax, %%rcx");
  RUN("addl %%eax, %%ecx; sarl $26, %%ecx; cmp %%rax, %%rcx");
  RUN("andl $0x3FFFFFF, %%ecx");
  for (int i = 0; i < 4; ++i) {
    digest = digest * 31 + in_red_zone[i];
  }
  return digest;
}

int main(void) {
  const char* mark_file = getenv("ODDCHECK_MARKS_1");
  uint8_t* gaps = NULL;
  size_t count = 0;
  if (mark_file != NULL) {
    uint64_t* block = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED, open(mark_file, O_RDWR), 0);
    count = block[1];
    gaps = memset((uint8_t*)(block + kHeaderWords) + count, kWidestGap, count);
  }
  const uint64_t edges[] = {0, 1, UINT64_MAX, UINT32_MAX, INT64_MAX, 1ULL << 31, 1ULL << 63};
  uint64_t digest = 0;
  uint64_t state = 1;
  for (int i = 0; i < 20000; ++i) {
    state = state * 6364136223846793005U + 1;
    const uint64_t x = i & 1 ? edges[(state >> 40) % 7] : state * state;
    const uint64_t y = i & 2 ? edges[(state >> 50) % 7] : state >> (state >> 58);
    digest = digest * 33 + run_all(x, y, (state >> 20) & kArithmeticFlags);
  }
  size_t lowered = 0;
  for (size_t k = 0; k < count; ++k) {
    lowered += gaps[k] < kWidestGap;
  }
  printf("%llx\n", (unsigned long long)digest);
  fprintf(stderr, "%zu\n", lowered);
  return 0;
}
