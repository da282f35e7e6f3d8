#include "conformance/runner/suspects/ranking.hpp"

#include <algorithm>

#include "conformance/core/base/format.hpp"

namespace oddcheck {
namespace {

constexpr std::size_t kMostSuspects = 5;
constexpr std::size_t kMostSigns = 3;

struct Scored {
  SpotOutcome outcome;
  double score;
};

/// How likely an outcome is to be a fault's cause, before anything is known of the runs.
double prior_of(const Spot& spot, bool has_carried) {
  constexpr double kLostCarry = 1;
  constexpr double kUsedCarry = 0.7;
  constexpr double kNoCarry = 0.4;
  constexpr double kCondition = 0.2;  // a rare branch more often follows from a wrong value than causes one
  constexpr double kInHelper = 0.9;   // so that the line which calls `add_carry` comes before that function
  constexpr double kInCaller = 0.5;
  const double of_kind = spot.kind == SiteKind::kCondition ? kCondition
                         : !has_carried                    ? kNoCarry
                         : spot.kind == SiteKind::kUsed    ? kUsedCarry
                                                           : kLostCarry;
  return of_kind * (!spot.is_own() ? kInCaller : spot.is_in_helper ? kInHelper : 1);
}

double passes_with(const Evidence& evidence, SpotOutcome outcome) {
  return evidence.sample.passed.with(outcome) + evidence.variants.passed.with(outcome);
}

/// The share of the failing variants that have the outcome. Each has the cause.
double recall_of(const Evidence& evidence, SpotOutcome outcome) {
  return evidence.variants.failed.with(outcome) / evidence.variants.failed.cases();
}

double score_of(const SourceMap& map, const Evidence& evidence, SpotOutcome outcome) {
  // The failing variants are nearly one case, and count as one. Passing cases may have the cause too, since a
  // wrong value is often never read.
  const double failures = 1 + evidence.sample.failed.with(outcome);
  const double precision = failures / (failures + passes_with(evidence, outcome));
  const double recall = recall_of(evidence, outcome);
  return recall * recall * precision * prior_of(map.spot_of(outcome), outcome % 2 == 1);
}

/// Whether the evidence is strong enough to join two findings by.
bool is_sign(const Spot& spot, const Evidence& evidence, SpotOutcome outcome) {
  constexpr double kLeastRecall = 0.9;
  constexpr double kMostOfPasses = 0.25;
  const double most_passes =
      spot.kind == SiteKind::kCondition ? 0 : kMostOfPasses * evidence.sample.passed.cases();
  return spot.is_own() && !spot.is_in_helper && recall_of(evidence, outcome) >= kLeastRecall &&
         passes_with(evidence, outcome) <= most_passes;
}

/// Such as the branch that chooses the request. It says only that its function has run.
bool is_idle_branch(const Spot& spot, const Evidence& evidence, SpotOutcome outcome) {
  const OutcomeCounts& passed = evidence.variants.passed;
  return spot.kind == SiteKind::kCondition && passed.cases() > 0 && passed.with(outcome) == passed.cases();
}

std::vector<SourcePlace> best_functions(const SourceMap& map, const Evidence& evidence,
                                        const std::vector<Scored>& ranked) {
  std::vector<SourcePlace> suspects;
  for (auto each = ranked.begin(); each != ranked.end() && suspects.size() < kMostSuspects; ++each) {
    const Spot& spot = map.spot_of(each->outcome);
    if (!suspects.empty() && is_idle_branch(spot, evidence, each->outcome)) {
      continue;
    }
    // A carry that is rare only in one caller still points to the function that it stands in.
    for (const SourcePlace& place : {spot.home, spot.place}) {
      if (std::none_of(suspects.begin(), suspects.end(),
                       [&](const SourcePlace& s) { return s.function == place.function; })) {
        suspects.push_back(place);
      }
    }
  }
  suspects.resize(std::min(suspects.size(), kMostSuspects));
  return suspects;
}

std::vector<std::string> best_signs(const SourceMap& map, const Evidence& evidence,
                                    const std::vector<Scored>& ranked) {
  constexpr double kLeastOfBest = 0.3;
  std::vector<std::string> signs;
  for (const auto& [outcome, score] : ranked) {
    if (score < kLeastOfBest * ranked[0].score || signs.size() == kMostSigns) {
      break;
    }
    const Spot& spot = map.spot_of(outcome);
    const std::string name =
        fmt::format("{} {}:{} {}", spot.place.function, spot.place.file, spot.place.line, outcome % 2);
    if (is_sign(spot, evidence, outcome) && std::find(signs.begin(), signs.end(), name) == signs.end()) {
      signs.push_back(name);
    }
  }
  return signs;
}

}  // namespace

void OutcomeCounts::add_case(const std::vector<SpotOutcome>& outcomes) {
  ++cases_;
  for (const SpotOutcome outcome : outcomes) {
    counts_.resize(std::max<std::size_t>(counts_.size(), outcome + 1));
    ++counts_[outcome];
  }
}

Suspicion rank(const SourceMap& map, const Evidence& evidence) {
  std::vector<Scored> ranked;
  ranked.reserve(evidence.of_failure.size());
  for (const SpotOutcome outcome : evidence.of_failure) {
    ranked.push_back({outcome, score_of(map, evidence, outcome)});
  }
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const Scored& a, const Scored& b) { return a.score > b.score; });
  return {best_functions(map, evidence, ranked), best_signs(map, evidence, ranked)};
}

}  // namespace oddcheck
