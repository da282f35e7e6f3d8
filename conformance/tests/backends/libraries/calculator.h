/* How the libraries in C and C++ reach calculator.py. The environment has its command in CALCULATOR. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { kMaxShortData = 4096, kMaxTermsSize = 384 * 40 };

/* The request that selects the group. While it is empty, questions go out as plain lines of the protocol. */
static char selection[1024];
/* The values of the last reply. */
static char* replied[4];

/* Returns whether the reply is `ok`. */
static int ask(const char* format, ...) {
  static int ends[2];
  static FILE* replies;
  static char reply[4096];
  if (replies == NULL) {
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0 && fork() == 0) {
      dup2(ends[1], 0);
      dup2(ends[1], 1);
      execlp("sh", "sh", "-c", getenv("CALCULATOR"), (char*)NULL);
      abort();
    }
    close(ends[1]);
    replies = fdopen(ends[0], "r");
  }
  va_list arguments;
  va_start(arguments, format);
  if (*selection != 0) {
    dprintf(ends[0], "%s;", selection);
  }
  vdprintf(ends[0], format, arguments);
  dprintf(ends[0], "\n");
  va_end(arguments);
  if (fgets(reply, sizeof reply, replies) == NULL) {
    abort();
  }
  const int valid = strcmp(strtok(reply, " \n"), "ok") == 0;
  for (int i = 0; i < 4; ++i) {
    replied[i] = strtok(NULL, " \n");
  }
  return valid;
}

/* The text lasts for the next three calls too. */
static const char* to_hex(const unsigned char* data, size_t size) {
  static char texts[4][2 * kMaxTermsSize + 1];
  static unsigned next;
  char* text = strcpy(texts[next++ % 4], "-");
  for (size_t i = 0; i < size; ++i) {
    snprintf(text + 2 * i, 3, "%02x", data[i]);
  }
  return text;
}

/* The data of `sign`, `verify` or `hash`, as calculator.py takes it. */
static const char* to_data(const unsigned char* data, size_t size) {
  static char word[32];
  if (size <= kMaxShortData) {
    return to_hex(data, size);
  }
  snprintf(word, sizeof word, "@data-%d", (int)getpid());
  FILE* file = fopen(word + 1, "wb");
  if (file == NULL || fwrite(data, 1, size, file) != size || fclose(file) != 0) {
    abort();
  }
  return word;
}

static void from_hex(unsigned char* out, const char* text) {
  for (; text != NULL && *text != 0; text += 2) {
    sscanf(text, "%2hhx", out++);
  }
}

static void use_group(const char* name) { snprintf(selection, sizeof selection, "group %s", name); }

static void use_curve(const char* encoding, const unsigned char* q, const unsigned char* a,
                      const unsigned char* b, size_t length) {
  snprintf(selection, sizeof selection, "curve %.1s %.200s %.200s %.200s", encoding, to_hex(q, length),
           to_hex(a, length), to_hex(b, length));
}
