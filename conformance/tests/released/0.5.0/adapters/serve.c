/* Makes a program of a plugin: it speaks oddcheck's protocol as lines. There is nothing to fill in here. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "oddcheck/plugin.h"

/* In the order of oddcheck_op, from 1. A letter for each argument: register, number, word; any that follow
 * are bytes. After '=', the reply is a number. */
/* clang-format off */
static const char* const kRequests[] = {
    "group w", "curve w", "decode r", "encode r", "neutral r", "generator r", "add rrr", "sub rrr", "neg rr",
    "double rr", "xdouble rrn", "mul rr", "mulgen r", "muladd rr", "equal rr=", "isneutral r=", "map r", "hash rw",
    "load rw", "store rw", "ladder ", "fload r", "fdecode r", "fencode r", "fadd rrr", "fsub rrr", "fmul rrr",
    "fneg rr", "fsqr rr", "fhalf rr", "finv rr", "fmulsmall rrn", "fsqrt rr", "flegendre r=", "fequal rr=",
    "fiszero r=", "sload r", "sdecode r", "sencode r", "sadd rrr", "ssub rrr", "smul rrr", "sneg rr", "shalf rr",
    "sinv rr", "pubkey ", "sign bw", "verify bbw", "ecdh ", "ismuladd rr=", "msm r", "fill n", "afterreject w"};
/* clang-format on */

/* What `fill` writes, and the argument `@` stands for. */
static uint8_t long_data[(1 << 24) + 1];
static size_t long_size;

/* Returns the letters of the request, or NULL if there is none of that name. */
static const char* find_request(const char* name, uint32_t* op) {
  const size_t length = strlen(name);
  for (*op = 1; *op <= sizeof kRequests / sizeof kRequests[0]; ++*op) {
    if (strncmp(kRequests[*op - 1], name, length) == 0 && kRequests[*op - 1][length] == ' ') {
      return kRequests[*op - 1] + length + 1;
    }
  }
  return NULL;
}

/* The bytes take the place of their digits. */
static struct oddcheck_bytes read_hex(char* word) {
  const struct oddcheck_bytes bytes = {(const uint8_t*)word, strlen(word) / 2};
  for (size_t i = 0; i < bytes.size; ++i) {
    const char digits[] = {word[2 * i], word[2 * i + 1], 0};
    word[i] = (char)strtoul(digits, NULL, 16);
  }
  return bytes;
}

static void read_arguments(const char* letters, struct oddcheck_request* request) {
  size_t registers = 0;
  size_t values = 0;
  for (char* word = NULL; (word = strtok(NULL, " \r\n")) != NULL; letters += *letters != 0) {
    if (*letters == 'r') {
      request->reg[registers++] = (uint32_t)strtoul(word + 1, NULL, 10) % 16;
    } else if (*letters == 'n') {
      request->number = (uint32_t)strtoul(word, NULL, 10);
    } else if (*letters == 'w') {
      request->word = word;
    } else if (values < ODDCHECK_MAX_VALUES) {
      const struct oddcheck_bytes long_buffer = {long_data, long_size};
      request->bytes[values++] = strcmp(word, "@") == 0 ? long_buffer : read_hex(word);
    }
  }
  while (values < ODDCHECK_MAX_VALUES) {
    request->bytes[values++].data = (const uint8_t*)"";
  }
}

/* Passes the request on, and keeps the long buffer as the harness does for a plugin. */
static int answer_request(const struct oddcheck_plugin* plugin, void* state,
                          const struct oddcheck_request* request, struct oddcheck_reply* reply) {
  const struct oddcheck_bytes pattern = request->bytes[0];
  if (request->op == ODDCHECK_FILL && (pattern.size == 0 || request->number > sizeof long_data)) {
    reply->error = "fill needs a pattern, and N of at most 2^24 + 1";
    return ODDCHECK_ERROR;
  }
  const int status = plugin->answer(state, request, reply);
  if (request->op == ODDCHECK_GROUP || request->op == ODDCHECK_CURVE) {
    long_size = 0;
  } else if (request->op == ODDCHECK_FILL && status == ODDCHECK_OK) {
    long_size = request->number;
    for (size_t i = 0; i < long_size; ++i) {
      long_data[i] = i < pattern.size ? pattern.data[i] : long_data[i - pattern.size];
    }
  }
  return status;
}

static void write_reply(int status, const struct oddcheck_reply* reply, int has_number) {
  static const char* const kWords[] = {"ok", "reject", "unsupported", "skip"};
  if (status < ODDCHECK_OK || status > ODDCHECK_SKIP) {
    const char* text = reply->error != NULL ? reply->error : "with no text";
    printf("error %.*s", (int)strcspn(text, "\n"), text);
    return;
  }
  fputs(kWords[status - ODDCHECK_OK], stdout);
  for (size_t n = 0; n < reply->count && status <= ODDCHECK_REJECT; ++n) {
    fputs(reply->values[n].size == 0 ? " -" : " ", stdout);
    for (size_t i = 0; i < reply->values[n].size; ++i) {
      printf("%02x", reply->values[n].data[i]);
    }
  }
  if (has_number && status == ODDCHECK_OK) {
    printf(" %d", (int)reply->number);
  }
}

int main(void) {
  static char line[1 << 17];
  const struct oddcheck_plugin* plugin = oddcheck_plugin_entry();
  char* memory = calloc(plugin->state_size + 64, 1);
  while (memory != NULL && fgets(line, sizeof line, stdin) != NULL) {
    struct oddcheck_request request = {.word = ""};
    struct oddcheck_reply reply = {0};
    const int is_hello = strcmp(line, "hello 1\n") == 0;
    const char* name = strtok(line, " \r\n");
    const char* letters = name != NULL ? find_request(name, &request.op) : NULL;
    if (is_hello) {
      printf("ok %s", plugin->name);
    } else if (letters == NULL) {
      write_reply(ODDCHECK_UNSUPPORTED, &reply, 0);
    } else {
      read_arguments(letters, &request);
      const int status = answer_request(plugin, memory + (64 - (uintptr_t)memory % 64), &request, &reply);
      write_reply(status, &reply, strchr(letters, '=') != NULL);
    }
    putchar('\n');
    fflush(stdout);
  }
  const int failed = memory == NULL;
  free(memory);
  return failed;
}
