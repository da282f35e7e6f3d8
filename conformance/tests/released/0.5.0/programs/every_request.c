/* A plugin that turns each request back into its line, and passes that on to the command in CALCULATOR. So it
 * gives right answers only if each number and member of plugin.h means what it did. */
#include "calculator.h"
#include "oddcheck/plugin.h"

/* After the name, a letter for each argument: a register of that kind, (b)ytes, the (n)umber or the (w)ord.
 * '*' stands for the coordinates, and '=' says that the reply is a number. */
/* clang-format off */
static const char* const kLines[] = {
    [ODDCHECK_GROUP] = "group w", [ODDCHECK_CURVE] = "curve wbbb", [ODDCHECK_DECODE] = "decode pb",
    [ODDCHECK_ENCODE] = "encode p", [ODDCHECK_NEUTRAL] = "neutral p", [ODDCHECK_GENERATOR] = "generator p",
    [ODDCHECK_ADD] = "add ppp", [ODDCHECK_SUB] = "sub ppp", [ODDCHECK_NEG] = "neg pp",
    [ODDCHECK_DOUBLE] = "double pp", [ODDCHECK_XDOUBLE] = "xdouble ppn", [ODDCHECK_MUL] = "mul ppb",
    [ODDCHECK_MULGEN] = "mulgen pb", [ODDCHECK_MULADD] = "muladd ppbb", [ODDCHECK_EQUAL] = "equal pp=",
    [ODDCHECK_ISNEUTRAL] = "isneutral p=", [ODDCHECK_MAP] = "map pb", [ODDCHECK_HASH] = "hash pwb",
    [ODDCHECK_LOAD] = "load pw*", [ODDCHECK_STORE] = "store pw", [ODDCHECK_LADDER] = "ladder bb",
    [ODDCHECK_FLOAD] = "fload fb", [ODDCHECK_FDECODE] = "fdecode fb", [ODDCHECK_FENCODE] = "fencode f",
    [ODDCHECK_FADD] = "fadd fff", [ODDCHECK_FSUB] = "fsub fff", [ODDCHECK_FMUL] = "fmul fff",
    [ODDCHECK_FNEG] = "fneg ff", [ODDCHECK_FSQR] = "fsqr ff", [ODDCHECK_FHALF] = "fhalf ff",
    [ODDCHECK_FINV] = "finv ff", [ODDCHECK_FMULSMALL] = "fmulsmall ffn", [ODDCHECK_FSQRT] = "fsqrt ff",
    [ODDCHECK_FLEGENDRE] = "flegendre f=", [ODDCHECK_FEQUAL] = "fequal ff=", [ODDCHECK_FISZERO] = "fiszero f=",
    [ODDCHECK_SLOAD] = "sload sb", [ODDCHECK_SDECODE] = "sdecode sb", [ODDCHECK_SENCODE] = "sencode s",
    [ODDCHECK_SADD] = "sadd sss", [ODDCHECK_SSUB] = "ssub sss", [ODDCHECK_SMUL] = "smul sss",
    [ODDCHECK_SNEG] = "sneg ss", [ODDCHECK_SHALF] = "shalf ss", [ODDCHECK_SINV] = "sinv ss",
    [ODDCHECK_PUBKEY] = "pubkey b", [ODDCHECK_SIGN] = "sign bwbb", [ODDCHECK_VERIFY] = "verify bbwb",
    [ODDCHECK_ECDH] = "ecdh bb", [ODDCHECK_ISMULADD] = "ismuladd ppbb=", [ODDCHECK_MSM] = "msm pbb",
    [ODDCHECK_AFTERREJECT] = "afterreject w"};
/* clang-format on */

static void write_line(char* out, const struct oddcheck_request* request) {
  const char* letter = strchr(kLines[request->op], ' ');
  const uint32_t* reg = request->reg;
  const struct oddcheck_bytes* bytes = request->bytes;
  out += sprintf(out, "%.*s", (int)(letter - kLines[request->op]), kLines[request->op]);
  while (*++letter != 0) {
    if (*letter == 'b' || *letter == '*') {
      do {
        out += sprintf(out, " %s", to_hex(bytes->data, bytes->size));
      } while (++bytes < request->bytes + ODDCHECK_MAX_VALUES && *letter == '*' && bytes->size > 0);
    } else if (*letter == 'n') {
      out += sprintf(out, " %u", request->number);
    } else if (*letter == 'w') {
      out += sprintf(out, " %s", request->word);
    } else if (*letter != '=') {
      out += sprintf(out, " %c%u", *letter, *reg++);
    }
  }
}

static int answer(void* line, const struct oddcheck_request* request, struct oddcheck_reply* reply) {
  if (request->op > ODDCHECK_AFTERREJECT) {
    return ODDCHECK_UNSUPPORTED;
  }
  if (request->op == ODDCHECK_FILL) {
    return ODDCHECK_OK; /* the long data then arrives as ordinary bytes */
  }
  write_line(line, request);
  const int valid = ask("%s", (const char*)line);
  if (request->op == ODDCHECK_AFTERREJECT) {
    return valid ? ODDCHECK_OK : ODDCHECK_UNSUPPORTED;
  }
  if (strchr(kLines[request->op], '=') != NULL) {
    reply->number = atoi(replied[0]);
    return ODDCHECK_OK;
  }
  for (int i = 0; i < ODDCHECK_MAX_VALUES && replied[i] != NULL; ++i) {
    from_hex(oddcheck_add_value(reply, strlen(replied[i]) / 2), replied[i]);
  }
  return valid ? ODDCHECK_OK : ODDCHECK_REJECT;
}

const struct oddcheck_plugin* oddcheck_plugin_entry(void) {
  static const struct oddcheck_plugin plugin = {ODDCHECK_PLUGIN_VERSION, "every request", 1 << 16, answer};
  return &plugin;
}
