#include "conformance/runner/suspects/ranking.hpp"

#include <algorithm>
#include <cmath>

#include "conformance/core/base/format.hpp"

namespace oddcheck {

namespace {
constexpr std::size_t kMostSuspects = 5;
struct Scored {
  SpotOutcome outcome;
  double score;
};
double score_of(const SourceMap& map, const Evidence& e, SpotOutcome o) {
  const double recall = e.variants.failed.with(o) / e.variants.failed.cases();
  const double support = 1 + e.sample.failed.with(o);
  return recall * support / (support + e.sample.passed.with(o) + e.variants.passed.with(o)) *
         (map.spot_of(o).is_own ? 1 : 0.5);
}
}

void OutcomeCounts::add_case(const std::vector<SpotOutcome>& outcomes) {
  ++cases_;
  for (const SpotOutcome outcome : outcomes) {
    counts_.resize(std::max<std::size_t>(counts_.size(), outcome + 1));
    ++counts_[outcome];
  }
}

Suspicion rank(const SourceMap& map, const Evidence& e) {
  if (std::FILE* f = std::getenv("DUMP") ? std::fopen(std::getenv("DUMP"), "a") : nullptr) {
    fmt::print(f, "#\t{}\t{}\t{}\t{}\n", e.variants.failed.cases(), e.variants.passed.cases(),
               e.sample.failed.cases(), e.sample.passed.cases());
    for (const SpotOutcome o : e.of_failure) {
      const Spot& s = map.spot_of(o);
      fmt::print(f, "{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\n", o, s.place.function, s.place.line,
                 int(s.kind), s.depth, s.inner ? long(2 * *s.inner + o % 2) : -1L, int(s.is_own),
                 e.variants.failed.with(o), e.variants.passed.with(o), e.sample.failed.with(o),
                 e.sample.passed.with(o), e.variants.passed.with(o ^ 1), e.sample.passed.with(o ^ 1));
    }
    std::fclose(f);
  }
  std::vector<Scored> ranked;
  for (const SpotOutcome outcome : e.of_failure) {
    ranked.push_back({outcome, score_of(map, e, outcome)});
  }
  std::sort(ranked.begin(), ranked.end(), [&](const Scored& a, const Scored& b) {
    return a.score != b.score ? a.score > b.score
                              : map.spot_of(a.outcome).place < map.spot_of(b.outcome).place;
  });
  Suspicion suspicion;
  for (const auto& [outcome, score] : ranked) {
    const SourcePlace& place = map.spot_of(outcome).place;
    std::vector<SourcePlace>& suspects = suspicion.suspects;
    if (suspects.size() < kMostSuspects &&
        std::none_of(suspects.begin(), suspects.end(), [&](const SourcePlace& s) {
          return s.function == place.function && s.file == place.file;
        })) {
      suspects.push_back(place);
    }
  }
  return suspicion;
}

}  // namespace oddcheck
