/* A part of a plugin that starts more threads than `ct` at first gives Valgrind room for. */
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

enum { kThreads = 12 };

static void* idle(void* unused) {
  for (;;) {
    pause();
  }
  return unused;
}

__attribute__((constructor)) static void start_pool(void) {
  for (int i = 0; i < kThreads; ++i) {
    pthread_t thread;
    if (pthread_create(&thread, NULL, idle, NULL) != 0) {
      abort();
    }
  }
}
