#include "conformance/selftest/planted/table_cache.hpp"

#include <map>

namespace oddcheck::planted {
namespace {

/// The points that come first keep their entries.
constexpr std::size_t kCacheEntries = 16;

struct CacheEntry {
  unsigned uses = 0;
  unsigned builds = 0;
  Routine builder{};
};

/// The use at which a point gets its table, or 0 if this backend has no cache.
unsigned use_that_builds() {
  switch (planted_fault) {
    case Fault::count_skips_second_use:
    case Fault::verify_skips_second_use:
    case Fault::both_roles_build:
    case Fault::joint_table_in_mul:
    case Fault::sum_table_in_muladd: return 2;
    case Fault::mul_table_in_mulgen:
    case Fault::exchange_table_in_verify: return 3;
    case Fault::count_skips_fifth_use: return 5;
    case Fault::verify_skips_twelfth_use: return 12;
    default: return 0;
  }
}

bool is_sound_for(Routine reader, const CacheEntry& entry) {
  const auto is = [&](Routine builder, Routine misreader) {
    return entry.builder == builder && reader == misreader;
  };
  switch (planted_fault) {
    case Fault::both_roles_build: return entry.builds == 1;
    case Fault::joint_table_in_mul: return !is(Routine::kDoubleProduct, Routine::kProduct);
    case Fault::sum_table_in_muladd: return !is(Routine::kSum, Routine::kDoubleProduct);
    case Fault::mul_table_in_mulgen: return !is(Routine::kProduct, Routine::kProductOfGenerator);
    case Fault::exchange_table_in_verify: return !is(Routine::kProduct, Routine::kDoubleProduct);
    default: return entry.builds > 0;
  }
}

}  // namespace

bool use_cached_tables(const Group& group, Routine routine, std::span<const Point> points) {
  static std::map<Bytes32, CacheEntry> cache;
  const unsigned threshold = use_that_builds();
  if (threshold == 0) {
    return true;
  }
  std::vector<CacheEntry*> entries;
  for (const Point& P : points) {
    if (const Bytes32 key = group.encode(P); cache.size() < kCacheEntries || cache.contains(key)) {
      entries.push_back(&cache[key]);
      ++entries.back()->uses;
    }
  }
  // With one point in two roles, its count has gone up by two.
  const bool needs_exact_count = has(Fault::count_skips_second_use) || has(Fault::verify_skips_second_use) ||
                                 has(Fault::count_skips_fifth_use) || has(Fault::verify_skips_twelfth_use) ||
                                 has(Fault::both_roles_build);
  for (CacheEntry* entry : entries) {
    if (needs_exact_count ? entry->uses == threshold : entry->uses >= threshold && entry->builds == 0) {
      ++entry->builds;
      entry->builder = routine;
    }
  }
  return std::all_of(entries.begin(), entries.end(), [&](const CacheEntry* entry) {
    return entry->uses < threshold || is_sound_for(routine, *entry);
  });
}

}  // namespace oddcheck::planted
