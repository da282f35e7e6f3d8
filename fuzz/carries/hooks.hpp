// What the rewritten copy of the library includes.
#pragma once

#include "fuzz/carries/carries.hpp"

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
