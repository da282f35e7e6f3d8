// What the rewritten copy of the library includes.
#pragma once

#include "fuzz/carries/carries.hpp"

#if defined(__aarch64__)

// Only the build that drops carries is made for AArch64. It keeps x16 and x17 free for this. `clear` is an
// instruction that leaves no carry or borrow, and nothing else here touches the flags.
// clang-format off
#define ODDCHECK_WATCH_FLAG(is_set, clear, place, marks)     \
  "adrp x16, oddcheck_carry_marks+" #marks "\n"              \
  "add x16, x16, :lo12:oddcheck_carry_marks+" #marks "\n"    \
  "cinc x16, x16, " is_set "\n"                              \
  "mov w17, #1\n strb w17, [x16]\n"                          \
  "adrp x16, oddcheck_dropped_place\n"                       \
  "ldr w16, [x16, :lo12:oddcheck_dropped_place]\n"           \
  "mov w17, #" #place "\n eor w16, w16, w17\n"               \
  "cbnz w16, 1f\n" clear "\n 1:\n"
// clang-format on
#define ODDCHECK_WATCH_CARRY(place, marks) ODDCHECK_WATCH_FLAG("cs", "cmn xzr, xzr", place, marks)
#define ODDCHECK_WATCH_BORROW(place, marks) ODDCHECK_WATCH_FLAG("cc", "cmp xzr, xzr", place, marks)

#else

#ifdef ODDCHECK_DROPS_CARRIES
// Clears one bit of the flags and keeps the others. It uses the stack, so this build has no red zone.
#define ODDCHECK_DROP_FLAG(place, bit) \
  "pushfq\n cmpl $" #place             \
  ", oddcheck_dropped_place(%%rip)\n"  \
  "jne 3f\n andq $~" #bit ", (%%rsp)\n 3: popfq\n"
#else
#define ODDCHECK_DROP_FLAG(place, bit) ""
#endif

// Neither a jump nor a move touches the flags.
#define ODDCHECK_WATCH_FLAG(jump_if_set, bit, place, marks) \
  jump_if_set " 1f\n movb $1, oddcheck_carry_marks+" #marks \
              "(%%rip)\n jmp 2f\n"                          \
              "1: movb $1, oddcheck_carry_marks+" #marks "+1(%%rip)\n" ODDCHECK_DROP_FLAG(place, bit) "2:\n"
#define ODDCHECK_WATCH_CARRY(place, marks) ODDCHECK_WATCH_FLAG("jc", 0x1, place, marks)
#define ODDCHECK_WATCH_OVERFLOW(place, marks) ODDCHECK_WATCH_FLAG("jo", 0x800, place, marks)

#endif
