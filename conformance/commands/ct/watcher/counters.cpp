#include "conformance/commands/ct/watcher/excuses.hpp"

namespace oddcheck::watcher {

std::set<std::size_t> sites_of_counters(const Comparison& comparison) {
  std::set<std::size_t> counters;
  std::set<std::size_t> others;
  for (const Walk& walk : comparison.walks) {
    for (const Difference& difference : walk.differences) {
      (difference.kind == Difference::Kind::kCarries ? counters : others)
          .insert(comparison.sites.of(difference.step));
    }
  }
  std::map<std::size_t, std::set<std::uint64_t>> destinations;
  const std::span<const Step> steps = comparison.path.steps();
  for (std::size_t step = 0; step + 1 < steps.size(); ++step) {
    if (const std::size_t site = comparison.sites.of(step); counters.contains(site)) {
      destinations[site].insert(steps[step + 1].position);
    }
  }
  std::erase_if(counters,
                [&](std::size_t site) { return others.contains(site) || destinations[site].size() < 2; });
  return counters;
}

}  // namespace oddcheck::watcher
