#include "fuzz/carries/feedback.hpp"

#include <array>

namespace oddcheck::carries {
namespace {

/// libFuzzer counts the bytes of this section as coverage, and clears them before each input. A library with
/// more marks than this has some share a counter.
[[gnu::used, gnu::section("__libfuzzer_extra_counters")]] std::array<std::uint8_t, 1 << 16> counters_of_marks;

}  // namespace

void give_as_feedback(const Marks& marks) {
  std::size_t next = 0;
  for (const auto& [object, bytes] : marks) {
    for (const std::uint8_t mark : bytes) {
      counters_of_marks[next++ % counters_of_marks.size()] |= mark;
    }
  }
}

}  // namespace oddcheck::carries
