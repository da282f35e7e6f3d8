#include "conformance/commands/merge/merge.hpp"

#include <algorithm>

#include "conformance/core/base/error.hpp"
#include "conformance/runner/reports/shard_state.hpp"

namespace oddcheck {
namespace {

/// What all shards of a run have alike, by name.
Json identity_of(const ShardState& state) {
  Json identity = state.plan;
  identity.update({{"the command", state.results.command},
                   {"--seed", state.results.seed},
                   {"the number of shards", state.shard.count},
                   {"the backends", Json::array()}});
  for (const Results::Tested& backend : state.results.backends) {
    identity["the backends"].push_back(backend.label);
  }
  return identity;
}

void require_same_run(const ShardState& first, const fs::path& first_path, const ShardState& other,
                      const fs::path& other_path) {
  const auto refuse = [&](const std::string& what, const Json& ours, const Json& theirs) {
    throw InputError("{} and {} are not shards of one run: they differ in {}, {} against {}",
                     first_path.string(), other_path.string(), what, excerpt(ours.dump(), 200),
                     excerpt(theirs.dump(), 200));
  };
  const Json ours = identity_of(first);
  const Json theirs = identity_of(other);
  for (const Json* identity : {&ours, &theirs}) {
    for (const auto& item : identity->items()) {
      if (ours.value(item.key(), Json()) != theirs.value(item.key(), Json())) {
        refuse(item.key(), ours.value(item.key(), Json()), theirs.value(item.key(), Json()));
      }
    }
  }
  // The same command may run another build of the backend. What it offers decides which cases there are.
  for (std::size_t i = 0; i < first.common.backends.size(); ++i) {
    const Results::Tested& one = first.common.backends[i];
    const Results::Tested& two = other.common.backends[i];
    if (first.results.interrupted || other.results.interrupted || one.coverage.empty() ||
        two.coverage.empty()) {
      continue;  // the probes may not have ended
    }
    if (one.name != two.name) {
      refuse("the name of a backend", one.name, two.name);
    }
    if (!std::equal(one.coverage.begin(), one.coverage.end(), two.coverage.begin(), two.coverage.end(),
                    [](const auto& a, const auto& b) { return a.second.offered == b.second.offered; })) {
      throw InputError("{} and {} are not shards of one run: {} offered different requests",
                       first_path.string(), other_path.string(), shell_word(one.label));
    }
  }
}

void require_complete(const std::map<std::uint64_t, fs::path>& seen, std::uint64_t count) {
  std::vector<std::uint64_t> missing;
  for (std::uint64_t index = 0; index < count && missing.size() < 20; ++index) {
    if (!seen.contains(index)) {
      missing.push_back(index);
    }
  }
  if (!missing.empty()) {
    throw InputError("of the {} shards, these are missing: {}{}", count, fmt::join(missing, ", "),
                     count - seen.size() > missing.size() ? ", ..." : "");
  }
}

/// Adds what `part` has beyond `common`.
void add_coverage(Coverage& sum, const Coverage& part, const Coverage& common) {
  sum.existing.add(part.existing);
  sum.offered.add(part.offered);
  sum.declined.add(part.declined);
  sum.tested.add(part.tested);
  sum.accepted = sum.accepted || part.accepted;
  sum.not_offered += part.not_offered - common.not_offered;
  sum.set_aside += part.set_aside - common.set_aside;
  for (std::size_t op = 0; op < kOpCount; ++op) {
    sum.requests[op] += part.requests[op] - common.requests[op];
  }
  for (const auto& [name, tally] : part.suites) {
    const auto shared = common.suites.find(name);
    // A backend ends once in a run, however many shards see it end badly.
    sum.suites[name] = name == kExit ? Tally{} : sum.suites[name];
    sum.suites[name] += shared == common.suites.end() ? tally : tally - shared->second;
  }
}

void add_symptoms(std::vector<Finding>& sum, const std::vector<Finding>& part,
                  const std::vector<Finding>& common) {
  for (const Finding& finding : part) {
    const auto is_same = [&](const Finding& other) {
      return std::tie(other.subject, other.scope, other.symptom) ==
             std::tie(finding.subject, finding.scope, finding.symptom);
    };
    const auto known = std::find_if(sum.begin(), sum.end(), is_same);
    if (known == sum.end()) {
      sum.push_back(finding);
    } else if (finding.case_name != kExit) {
      const auto shared = std::find_if(common.begin(), common.end(), is_same);
      const std::uint64_t cases = known->cases + finding.cases - (shared == common.end() ? 0 : shared->cases);
      *known = finding.order < known->order ? finding : *known;
      known->cases = cases;
    }
  }
}

void add_shard(Results& sum, const ShardState& state) {
  const Results& part = state.results;
  for (std::size_t subject = 0; subject < part.backends.size(); ++subject) {
    add_carries(sum.backends[subject].carries, part.backends[subject].carries);
    std::map<std::string, Coverage> common = state.common.backends[subject].coverage;
    for (const auto& [scope, coverage] : part.backends[subject].coverage) {
      // A first shard that was cut short may lack the probes.
      const auto [entry, is_new] = sum.backends[subject].coverage.try_emplace(scope);
      add_coverage(entry->second, coverage, is_new ? Coverage{} : common[scope]);
    }
  }
  add_symptoms(sum.symptoms, part.symptoms, state.common.symptoms);
  sum.add_figures(part.figures, part.tables);
  for (const auto list : {&Results::problems, &Results::notes, &Results::failures}) {
    (sum.*list).insert((sum.*list).end(), (part.*list).begin(), (part.*list).end());
  }
  sum.seconds += part.seconds;
  sum.interrupted = sum.interrupted || part.interrupted;
  sum.lost_output = sum.lost_output || part.lost_output;
}

}  // namespace

Results merge_shards(const std::vector<fs::path>& reports) {
  // Read twice, so that a thousand shards need no more memory than two.
  const ShardState any = read_shard(reports.at(0));
  std::map<std::uint64_t, fs::path> seen;
  for (const fs::path& report : reports) {
    const ShardState state = read_shard(report);
    require_same_run(any, reports[0], state, report);
    if (const auto [earlier, is_new] = seen.emplace(state.shard.index, report); !is_new) {
      throw InputError("shard {} is repeated: {} and {}", state.shard.index, earlier->second.string(),
                       report.string());
    }
  }
  require_complete(seen, any.shard.count);
  ShardState whole = read_shard(seen.at(0));
  seen.erase(0);
  for (const auto& [index, report] : seen) {
    const ShardState part = read_shard(report);
    add_shard(whole.results, part);
    std::erase_if(whole.demands.idle,
                  [&](const auto& entry) { return !part.demands.idle.contains(entry.first); });
  }
  put_in_order(whole.results);
  if (!whole.results.interrupted &&
      !(whole.plan.value("--fail-fast", Json()) == true && whole.results.has_findings())) {
    hold_to(whole.demands, whole.results);
  }
  return whole.results;
}

}  // namespace oddcheck
