/* Prints what code with many kinds of site computes. Instrumenting it must change no digit. */
#include <inttypes.h>
#include <stdio.h>

uint64_t sum_of_words(const uint64_t* words, uint64_t count);

/* The flags that an addition sets must survive the sites after it, as must the red zone and every register.
 */
static uint64_t flags_after_sites(uint64_t a, uint64_t b) {
  uint64_t flags = 0;
  __asm__(
      "lea -256(%%rsp), %%rsp; mov %[a], -8(%%rsp); mov %[b], -128(%%rsp)\n"
      "add %[b], %[a]  # a comment; with a semicolon, and sbb %%rax, %%rax\n"
      "lea (%[a],%[b]), %[b]; /* and another: adc %%rax, %%rax */ lea 19(%[b]), %k[b]\n"
      "jo 1f; not %[b]; 1: jc 2f; bswap %[b]\n"
      "2: mov -8(%%rsp), %[flags]; lea (%[flags],%[b]), %[b]; mov -128(%%rsp), %[flags]\n"
      "lea (%[flags],%[a]), %[a]; pushfq; pop %[flags]; lea 256(%%rsp), %%rsp"
      : [a] "+a"(a), [b] "+c"(b), [flags] "=&r"(flags)
      :
      : "cc");
  return (flags & 0x8D5) ^ a ^ b;
}

static uint64_t in_intel_syntax(uint64_t a, uint64_t b) {
  __asm__(
      ".intel_syntax noprefix\n"
      "add rax, rcx\n adc rcx, 5\n SBB rax, rcx\n shl rax, 3\n adc rax, rcx\n"
      ".att_syntax\n"
      : "+a"(a), "+c"(b)
      :
      : "cc");
  return a ^ b;
}

static uint64_t in_short_limbs(uint64_t a, uint64_t b) {
  const uint64_t sum = (a & 0xFFFFFFFF) + (b & 0xFFFFFFFF);
  return (sum >> 32) + (a + b < a) + (uint32_t)(a + 18651) + (b << 5) + ((a + b) & 0x7FFFFFFFFFFFF) +
         (sum & 0x3FFFFFF);
}

int main(void) {
  const uint64_t words[] = {0,          1,         UINT64_MAX, UINT64_MAX - 18,
                            1ULL << 63, INT64_MAX, 0xFFFFFFFF, 0x9E3779B97F4A7C15};
  enum { kCount = sizeof words / sizeof words[0] };
  puts("a string; # with add %rax, %rcx in it");
  for (int i = 0; i < kCount; ++i) {
    for (int j = 0; j < kCount; ++j) {
      printf("%" PRIx64 " %" PRIx64 " %" PRIx64 "\n", flags_after_sites(words[i], words[j]),
             in_intel_syntax(words[i], words[j]), in_short_limbs(words[i], words[j]));
    }
    printf("%" PRIx64 "\n", sum_of_words(words, (uint64_t)i));
  }
  return 0;
}
