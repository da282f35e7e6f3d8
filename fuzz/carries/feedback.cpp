#include "fuzz/carries/feedback.hpp"

#include <array>

#include "conformance/backends/marks/layout.hpp"

namespace oddcheck::carries {
namespace {

/// libFuzzer counts the bytes of this section as coverage, and clears them before each input. A library with
/// more marks than this has some share a counter.
[[gnu::used, gnu::section("__libfuzzer_extra_counters")]] std::array<std::uint8_t, 1 << 16> counters_of_marks;
/// Each input that comes nearer sets one that no other has set, with one of the counts that libFuzzer tells
/// apart.
[[gnu::used, gnu::section("__libfuzzer_extra_counters")]] std::array<std::uint8_t, 1 << 13> counters_of_gaps;
constexpr std::array<std::uint8_t, 8> kDistinctCounts{1, 2, 3, 4, 8, 16, 32, 128};

/// Most inputs bring no news, so this has no branch, and is vectorised.
bool has_news(const Bytes& marks, const Bytes& seen, const Bytes& gaps, const Bytes& limits) {
  unsigned news = 0;
  for (std::size_t k = 0; k < marks.size(); ++k) {
    news |= static_cast<unsigned>(marks[k] & ~seen[k]);
  }
  for (std::size_t k = 0; k < gaps.size(); ++k) {
    news |= static_cast<unsigned>(gaps[k] != 0) & static_cast<unsigned>(gaps[k] < limits[k]);
  }
  return news != 0;
}

}  // namespace

void MarkFeedback::show(const Marks& marks, const Marks& gaps, NearMisses& news) {
  const std::size_t nearer_before = news.nearer.size();
  const Bytes no_gaps;
  std::size_t next_counter = 0;
  for (const auto& [object, bytes] : marks) {
    for (const std::uint8_t mark : bytes) {
      counters_of_marks[next_counter++ % counters_of_marks.size()] |= mark;
    }
    Bytes& seen = seen_[object];
    Bytes& limits = limits_[object];
    seen.resize(bytes.size());
    limits.resize(bytes.size(), kWidestGap);
    const auto found = gaps.find(object);
    const Bytes& own_gaps =
        found != gaps.end() && found->second.size() == bytes.size() ? found->second : no_gaps;
    if (!has_news(bytes, seen, own_gaps, limits)) {
      continue;
    }
    const std::uint64_t first_carry = stable_hash(object.file) + (object.distance << 24);
    for (std::size_t k = 0; k < bytes.size(); ++k) {
      seen[k] |= bytes[k];
    }
    for (std::size_t k = 0; k < bytes.size(); ++k) {
      const std::size_t other_outcome = k ^ 1;
      if (limits[k] != 0 && seen[k] != 0 && seen[other_outcome] != 0) {
        limits[k] = limits[other_outcome] = 0;
        news.gone_both_ways.push_back(first_carry + k / 2);
      } else if (!own_gaps.empty() && own_gaps[k] != 0 && own_gaps[k] < limits[k]) {
        limits[k] = own_gaps[k];
        news.nearer.push_back({first_carry + k / 2, own_gaps[k] - 1U});
      }
    }
  }
  if (news.nearer.size() > nearer_before) {
    const std::size_t n = inputs_that_came_nearer_++;
    counters_of_gaps[n % counters_of_gaps.size()] =
        kDistinctCounts[n / counters_of_gaps.size() % kDistinctCounts.size()];
  }
}

}  // namespace oddcheck::carries
