#include "conformance/commands/ct/watcher/repeats.hpp"

#include <random>

namespace oddcheck::watcher {
namespace {

/// For the whole stack of each conditional jump: where it led, each time.
using Courses = std::map<Stack, std::vector<std::uint64_t>>;

Courses courses_on(const Path& path, const Sites& sites) {
  Courses courses;
  const std::span<const Step> steps = path.steps();
  for (std::size_t step = 0; step + 1 < steps.size(); ++step) {
    if (steps[step].is_conditional()) {
      courses[sites.stack_of(step)].push_back(steps[step + 1].position);
    }
  }
  return courses;
}

/// Between keys that differ in every byte, a comparison either stops at once or finds each part unequal. A
/// jump that does anything else also serves another purpose.
bool is_opposite(std::span<const std::uint64_t> if_new, std::span<const std::uint64_t> if_repeated) {
  return (if_new.size() == 1 || if_new.size() == if_repeated.size()) &&
         std::equal(if_new.begin(), if_new.end(), if_repeated.begin(), std::not_equal_to<>());
}

}  // namespace

Sample after_another_key(Sample sample) {
  if (!sample.has_key()) {
    return sample;
  }
  const Bytes& key = sample.key();
  std::seed_seq seed(key.begin(), key.end());
  std::minstd_rand random(seed);
  std::uniform_int_distribution<unsigned> change(1, UINT8_MAX);
  sample.previous_key = key;
  for (std::uint8_t& byte : sample.previous_key) {
    byte = static_cast<std::uint8_t>(byte ^ change(random));
  }
  sample.previous_key.back() = key.back() == 1 ? 2 : 1;  // so that it is above 0 and below the order
  return sample;
}

Sample after_same_key(Sample sample) {
  sample.previous_key = sample.key();
  return sample;
}

std::optional<KeyComparisons> find_key_comparisons(const Sample& sample) {
  if (!sample.has_key()) {
    return std::nullopt;
  }
  const std::vector<Module> modules = loaded_modules();
  const Sample with_new_key = after_another_key(sample);
  const Sample with_repeated_key = after_same_key(sample);
  const Path repeated(with_repeated_key);
  if (!repeated.first_departure(with_new_key)) {
    return std::nullopt;
  }
  const Sites sites(repeated.steps(), modules);
  const Courses if_repeated = courses_on(repeated, sites);

  // An unrolled comparison has a jump for each part of the key, which only a difference there can turn.
  KeyComparisons jumps;
  for (std::size_t byte = 0; byte < sample.key().size(); ++byte) {
    Sample nearly_repeated = with_repeated_key;
    nearly_repeated.previous_key[byte] ^= 1U;
    const std::optional<std::size_t> step = repeated.first_departure(nearly_repeated);
    if (step && repeated.steps()[*step].is_conditional()) {
      jumps.insert(sites.stack_of(*step));
    }
  }
  // This adds the jumps on the comparison's result, as after memcmp. The first path is gone from here on.
  const Path fresh(with_new_key);
  for (const auto& [stack, if_new] : courses_on(fresh, Sites(fresh.steps(), modules))) {
    if (const auto found = if_repeated.find(stack);
        found != if_repeated.end() && is_opposite(if_new, found->second)) {
      jumps.insert(stack);
    } else {
      jumps.erase(stack);
    }
  }
  return jumps;
}

std::set<std::size_t> sites_of_repeats(const Comparison& comparison, const KeyComparisons& jumps) {
  if (jumps.empty()) {
    return {};
  }
  const Sites& sites = comparison.sites;
  std::set<std::size_t> comparing;
  std::set<std::size_t> others;
  std::set<std::size_t> contexts;
  for (std::size_t step = 0; step < comparison.path.steps().size(); ++step) {
    if (contexts.insert(sites.context_of(step)).second) {
      (jumps.contains(sites.stack_of(step)) ? comparing : others).insert(sites.of(step));
    }
  }
  const bool keys_repeat = comparison.set.samples.front()->repeats_key();
  for (const Walk& walk : comparison.walks) {
    for (const Difference& difference : walk.differences) {
      if (keys_repeat || difference.changes_course()) {
        others.insert(sites.of(difference.step));
      }
    }
  }
  std::erase_if(comparing, [&](std::size_t site) { return others.contains(site); });
  return comparing;
}

}  // namespace oddcheck::watcher
