/* Runs each function of one group, on each backend, on stacks that end in a guard page.
 *
 * The status is 1 if a function writes beyond the guard of a stack that is too small, or needs more than the
 * headers say. With any argument it prints what each function needs. every_call.h has the macros to define.
 */
#define _GNU_SOURCE /* NOLINT */
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

#include "any_backend.h"

#define ITEMS 260 /* enough for a sum to take buckets */
#include "every_call.h"

enum {
#if defined(ODDCURVE_SMALL_TABLES) && __SIZEOF_POINTER__ == 4
  kStated = ODDCURVE_SMALL_STACK_BYTES,
#else
  kStated = HAS_PROTOCOLS ? ODDCURVE_STACK_BYTES : ODDCURVE_ECGFP5_STACK_BYTES,
#endif
  kRoom = 128 << 10, /* for the stack, and as much for its neighbour */
  kStep = 1008,      /* no divisor of a page, so that frames meet the guard at many offsets */
  kPaint = 0xA5,
};

static uint8_t *neighbour, *stack;
static sigjmp_buf at_fault;

static void leave(int signal) { siglongjmp(at_fault, signal); }

/* From low addresses to high: the neighbour, one page that faults, and the stack. */
static bool set_up(void) {
  static uint8_t for_signals[64 << 10];
  const size_t page = (size_t)sysconf(_SC_PAGESIZE);
  const stack_t signal_stack = {.ss_sp = for_signals, .ss_size = sizeof for_signals};
  const struct sigaction action = {.sa_handler = leave, .sa_flags = SA_ONSTACK};
  neighbour = mmap(NULL, kRoom + page + kRoom, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  stack = neighbour + kRoom + page;
  return neighbour != MAP_FAILED && mprotect(neighbour + kRoom, page, PROT_NONE) == 0 &&
         sigaltstack(&signal_stack, NULL) == 0 && sigaction(SIGSEGV, &action, NULL) == 0;
}

/* Whether the function returns, on a stack of this size. */
static bool fits(void (*run)(void), size_t size) {
  static ucontext_t caller, callee;
  if (sigsetjmp(at_fault, 1) != 0) {
    return false;
  }
  getcontext(&callee);
  callee.uc_stack = (stack_t){.ss_sp = stack, .ss_size = size};
  callee.uc_link = &caller;
  makecontext(&callee, run, 0);
  swapcontext(&caller, &callee);
  return true;
}

/* How many bytes at the start of kRoom are still paint. */
static size_t untouched(const uint8_t* room) {
  size_t count = 0;
  while (count < kRoom && room[count] == kPaint) {
    ++count;
  }
  return count;
}

static size_t stack_needed(void (*run)(void)) {
  memset(stack, kPaint, kRoom);
  return fits(run, kRoom) ? kRoom - untouched(stack) : kRoom;
}

static bool jumps_the_guard(void (*run)(void), size_t needed) {
  memset(neighbour, kPaint, kRoom);
  for (size_t size = kStep; size < needed; size += kStep) {
    fits(run, size);
  }
  return untouched(neighbour) < kRoom;
}

/* The control, which writes far below the stack pointer as a large frame would. */
static void write_far_down(void) { *((volatile uint8_t*)__builtin_frame_address(0) - (80 << 10)) = 0; }

int main(int argc, char** argv) {
  (void)argv;
  if (!set_up() || !jumps_the_guard(write_far_down, 8 << 10) || stack_needed(write_far_down) < (80 << 10)) {
    puts("cannot set up a guard page, or the control went unnoticed");
    return 2;
  }
  int status = 0;
  while (use_next_backend()) {
    size_t most = 0;
    prepare(7);
    for (size_t n = 0; n < sizeof kOperations / sizeof kOperations[0]; ++n) {
      const size_t needed = stack_needed(kOperations[n].run);
      const char* complaint = needed > kStated                              ? ", which is more than stated"
                              : jumps_the_guard(kOperations[n].run, needed) ? ", and jumps the guard page"
                                                                            : "";
      if (*complaint != 0 || argc > 1) {
        printf("%s: %s needs %zu bytes%s\n", oddcurve_backend_name(), kOperations[n].name, needed, complaint);
      }
      status |= *complaint != 0;
      most = needed > most ? needed : most;
    }
    printf("%s: at most %zu bytes of stack, of %d stated\n", oddcurve_backend_name(), most, kStated);
  }
  return status;
}
