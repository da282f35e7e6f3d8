/* habit_plugin.c is a right plugin for jq255e, made of oddcurve. It offers the request of one habit, which
 * the environment names in HABIT, and does that habit in each such request. leaks.c and chores.c each have a
 * table of habits. */
#include <oddcheck/plugin.h>

enum { kSize = 32 };

/* What a request has at hand once it has computed its reply. */
struct work {
  /* The private key, the multiplier or the encoded value. For requests on points, their encodings. */
  uint8_t secret[kSize], second_secret[kSize];
  const struct oddcheck_request* request;
  struct oddcheck_reply* reply;
  int status;
};

struct habit {
  const char* name;
  enum oddcheck_op op;
  /* Returns the request's status. */
  int (*act)(struct work* work);
};

/* Ends with a null name. */
extern const struct habit kHabits[];
