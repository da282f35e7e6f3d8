#include "conformance/commands/ct/probe/operations.hpp"

#include <cstdio>
#include <cstdlib>

#include "oddcurve/api/wiping.hpp"
#include "oddcurve/oddcurve.h"

namespace oddcheck::probe {
namespace {

void expect(oddcurve_status status, oddcurve_status expected = ODDCURVE_OK) {
  if (status != expected) {
    std::fprintf(stderr, "an operation gave: %s\n", oddcurve_status_text(status));
    std::_Exit(2);
  }
}

// The leaks of the controls. Volatile keeps the compiler from mending them.
std::array<volatile std::uint8_t, 256> table;
volatile unsigned sink;

void index_by(std::uint8_t byte) { sink = table[byte]; }

void branch_rarely_on(std::uint64_t word) {
  if (word == 0x0123456789ABCDEF) {
    sink = 1;
  }
}

void divide_by(std::uint8_t byte) {
  const volatile unsigned divisor = byte + 1U;
  sink = 1000 / divisor;
}

/// Only for a processor with AVX-512.
void load_under_mask([[maybe_unused]] unsigned mask) {
#if ODDCURVE_X86_64
  asm volatile("kmovw %0, %%k1\n vmovdqu64 (%1), %%zmm0%{%%k1%}" : : "r"(mask), "r"(table.data()) : "xmm0");
#endif
}

void leave_in_register(const std::uint64_t& word) {
  oddcurve::internal::wipe_registers();
  // Three registers, since the function's own return may overwrite one.
  asm volatile("" : : "r"(word), "r"(~word), "r"(word + 1));
}

/// Only for a processor with AVX-512.
void leave_in_last_vector([[maybe_unused]] const std::uint64_t& word) {
  oddcurve::internal::wipe_registers();
#if ODDCURVE_X86_64
  asm volatile("vpbroadcastq %0, %%zmm31" : : "m"(word));
#endif
}

/// Leaks on the first call of a process only, when the dynamic linker saves the argument as it binds srand48.
void pass_to_unbound_function(std::uint64_t word) {
  srand48(static_cast<long>(word));
  oddcurve::internal::wipe_registers();
}

// NOLINTBEGIN(readability-duplicate-include)
namespace do255e {
#define api(name) oddcurve_do255e_##name
#include "conformance/commands/ct/probe/arithmetic_operations.inc"
#include "conformance/commands/ct/probe/protocol_operations.inc"
#undef api
}  // namespace do255e
namespace do255s {
#define api(name) oddcurve_do255s_##name
#include "conformance/commands/ct/probe/arithmetic_operations.inc"
#include "conformance/commands/ct/probe/protocol_operations.inc"
#undef api
}  // namespace do255s
namespace jq255e {
#define api(name) oddcurve_jq255e_##name
#include "conformance/commands/ct/probe/arithmetic_operations.inc"
#include "conformance/commands/ct/probe/protocol_operations.inc"
#undef api
}  // namespace jq255e
namespace jq255s {
#define api(name) oddcurve_jq255s_##name
#include "conformance/commands/ct/probe/arithmetic_operations.inc"
#include "conformance/commands/ct/probe/protocol_operations.inc"
#undef api
}  // namespace jq255s
namespace ecgfp5 {
#define api(name) oddcurve_ecgfp5_##name
#include "conformance/commands/ct/probe/arithmetic_operations.inc"
#undef api
}  // namespace ecgfp5
// NOLINTEND(readability-duplicate-include)

}  // namespace

std::vector<GroupProbe> group_probes() {
  return {do255e::arithmetic::probe("do255e"), do255e::protocols::probe("do255e"),
          do255s::arithmetic::probe("do255s"), do255s::protocols::probe("do255s"),
          jq255e::arithmetic::probe("jq255e"), jq255e::protocols::probe("jq255e"),
          jq255s::arithmetic::probe("jq255s"), jq255s::protocols::probe("jq255s"),
          ecgfp5::arithmetic::probe("ecgfp5")};
}

}  // namespace oddcheck::probe
