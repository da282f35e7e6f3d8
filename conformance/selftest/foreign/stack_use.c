/* Prints how many bytes of stack each function of one group takes, on a processor with no operating system.
 * The status is 1 if a constant-time function leaves a word there that depends on its secrets.
 */
#include <stdio.h>
#include <string.h>

#define ITEMS 20 /* several runs of a batch */
#include "../../../impl/tests/programs/every_call.h"

enum { kSearchedWords = 8192 };
static const uint32_t kPaint = 0x5AFE5AFE;

/* Paints the stack below this frame, runs the operation, and copies what is there then. No interrupt comes.
 */
__attribute__((noinline)) static void run_on_paint(void (*run)(void), uint32_t* remains) {
  volatile uint32_t* top = 0;
  __asm__ volatile("mov %0, sp" : "=r"(top));
  for (int n = 1; n <= kSearchedWords; ++n) {
    top[-n] = kPaint;
  }
  run();
  for (int n = 1; n <= kSearchedWords; ++n) {
    remains[n - 1] = top[-n];
  }
}

int main(void) {
  static uint32_t remains[2][kSearchedWords];
  static uint32_t latest[kSearchedWords]; /* at one address for both runs, which may save it on the stack */
  static unsigned set;                    /* in no register, for the same reason */
  int status = 0;
  for (size_t n = 0; n < sizeof kOperations / sizeof kOperations[0]; ++n) {
    for (set = 0; set < 2; ++set) {
      prepare(7 + set);
      run_on_paint(kOperations[n].run, latest);
      memcpy(remains[set], latest, sizeof latest);
    }
    int words = kSearchedWords;
    while (remains[0][words - 1] == kPaint && remains[1][words - 1] == kPaint) {
      --words;
    }
    /* Variable-time functions wipe nothing, so they show that the comparison can fail. */
    const bool is_control = strstr(kOperations[n].name, "vartime") != NULL;
    const bool leaves_secrets = memcmp(remains[0], remains[1], sizeof latest) != 0;
    const char* complaint =
        is_control ? " as a control, it went unnoticed" : " it leaves secrets on the stack";
    printf("%s %d%s\n", kOperations[n].name, 4 * words, leaves_secrets == is_control ? "" : complaint);
    status |= leaves_secrets != is_control;
  }
  return status;
}
