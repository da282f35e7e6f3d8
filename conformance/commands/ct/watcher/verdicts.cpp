#include "conformance/commands/ct/watcher/excuses.hpp"

namespace oddcheck::watcher {
namespace {

/// How the watched samples differ at a site, from the least to the most.
enum class Variation : std::uint8_t { kNone, kInFlagsOrAfterDerailing, kInCourse };

std::vector<Variation> variations_in(const Comparison& comparison) {
  std::vector<Variation> variations(comparison.sites.all().size());
  for (const Walk& walk : comparison.walks) {
    bool is_derailed = false;
    for (const Difference& difference : walk.differences) {
      Variation& variation = variations[comparison.sites.of(difference.step)];
      variation = std::max(variation, difference.changes_course() && !is_derailed
                                          ? Variation::kInCourse
                                          : Variation::kInFlagsOrAfterDerailing);
      is_derailed = is_derailed || difference.derails();
    }
  }
  return variations;
}

/// The steps at which every one of the samples takes another course than the path.
std::set<std::uint32_t> common_departures(const Path& path, const SampleSet& witnesses) {
  std::set<std::uint32_t> common;
  for (const Sample* sample : witnesses.samples) {
    std::set<std::uint32_t> departures;
    // A jump is judged by the step after it.
    const Walk walk = path.lead(*sample, {}, common.empty() ? SIZE_MAX : *common.rbegin() + std::size_t{2});
    for (const Difference& difference : walk.differences) {
      if (difference.changes_course() &&
          (sample == witnesses.samples.front() || common.contains(difference.step))) {
        departures.insert(difference.step);
      }
    }
    common = departures;
    if (common.empty()) {
      break;
    }
  }
  return common;
}

struct Testimony {
  std::set<std::uint32_t> steps;
  std::vector<Outcome> outcomes;
  bool has_random_witnesses = false;
};

bool decides_outcome(const Comparison& comparison, std::size_t step, const Testimony& testimony) {
  if (!comparison.path.steps()[step].is_conditional()) {
    return false;
  }
  const std::optional<Outcome> flipped = comparison.path.flip(step);
  if (!flipped || *flipped == comparison.set.outcome) {
    return false;
  }
  return flipped->status == Path::kAborted ||
         std::any_of(testimony.outcomes.begin(), testimony.outcomes.end(), [&](const Outcome& outcome) {
           return outcome.status == flipped->status && outcome.number == flipped->number;
         });
}

}  // namespace

std::set<std::size_t> sites_of_outcome(const Comparison& comparison, std::span<const SampleSet> witnesses,
                                       KnownVerdicts& known) {
  const std::vector<Sites::Site>& sites = comparison.sites.all();
  const std::vector<Variation> variations = variations_in(comparison);
  std::map<std::size_t, Testimony> testimonies;
  for (const SampleSet& set : witnesses) {
    if (set.outcome == comparison.set.outcome) {
      continue;
    }
    for (const std::uint32_t step : common_departures(comparison.path, set)) {
      Testimony& testimony = testimonies[comparison.sites.of(step)];
      testimony.steps.insert(step);
      testimony.outcomes.push_back(set.outcome);
      testimony.has_random_witnesses |= set.samples.front()->role != Role::kZero;
    }
  }
  for (const auto& [site, testimony] : testimonies) {
    if (variations[site] != Variation::kInCourse && testimony.steps.size() == sites[site].step_count) {
      const bool decides = decides_outcome(comparison, sites[site].first_step, testimony);
      if (decides || (testimony.has_random_witnesses && variations[site] == Variation::kNone)) {
        known[sites[site].name] |= decides;
      }
    }
  }
  std::set<std::size_t> excused;
  for (std::size_t site = 0; site < sites.size(); ++site) {
    const auto verdict = known.find(sites[site].name);
    if (verdict != known.end() &&
        variations[site] <= (verdict->second ? Variation::kInFlagsOrAfterDerailing : Variation::kNone)) {
      excused.insert(site);
    }
  }
  return excused;
}

}  // namespace oddcheck::watcher
