#include "conformance/commands/ct/watcher/controls.hpp"

#include <array>
#include <cstring>

#include "conformance/commands/ct/watcher/wire.hpp"

namespace oddcheck::watcher {
namespace {

// Volatile keeps the compiler from mending the leaks.
std::array<volatile std::uint8_t, 256> control_table;
volatile std::uint64_t control_sink;

void index_by(std::uint64_t word) { control_sink = control_table[word % control_table.size()]; }

void branch_rarely_on(std::uint64_t word) {
  if (word == 0x0123456789ABCDEF) {
    control_sink = 1;
  }
}

void divide_by(std::uint64_t word) {
  const volatile std::uint64_t divisor = word | 1U;
  control_sink = 1000 / divisor;
}

template <void (*Leak)(std::uint64_t)>
int answer_leaking(void* /*state*/, const oddcheck_request* request, oddcheck_reply* /*reply*/) {
  std::uint64_t word = 0;
  std::memcpy(&word, request->bytes[0].data, sizeof word);
  Leak(word);
  return ODDCHECK_OK;
}

/// Valgrind sees two branches. The proof has to excuse the check of the secret, and not the leak. The trace
/// sees only a verdict that is the same for all the samples.
int answer_after_check(void* state, const oddcheck_request* request, oddcheck_reply* reply) {
  unsigned any_bits = 0;
  for (const std::uint8_t byte : std::span(request->bytes[0].data, request->bytes[0].size)) {
    any_bits |= byte;
  }
  if (const volatile unsigned is_zero = (any_bits - 1) >> 31; is_zero != 0) {
    return ODDCHECK_REJECT;
  }
  return answer_leaking<branch_rarely_on>(state, request, reply);
}

}  // namespace

Answer control_named(std::string_view name) {
  if (name == kControlIndex) {
    return answer_leaking<index_by>;
  }
  if (name == kControlRareBranch) {
    return answer_after_check;
  }
  return name == kControlDivision ? answer_leaking<divide_by> : nullptr;
}

}  // namespace oddcheck::watcher
