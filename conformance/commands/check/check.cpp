#include "conformance/commands/check/check.hpp"

#include <algorithm>

namespace oddcheck {
namespace {

/// The backends that offer the same on one group. They get the same cases, so the reference runs once for
/// all.
struct Audience {
  GroupPtr group;
  std::string scope;
  Offer offer;
  std::vector<std::size_t> subjects;
};

struct Job {
  const Audience* audience;
  Recipe recipe;
  const VectorFile* file = nullptr;  ///< if the recipe is one of its tests
};

/// In the units of `Suite::effort`.
constexpr std::size_t kEffortOfVector = 10;

/// The requests in a file's first test that an audience does not offer.
std::vector<std::string_view> missing_for(const VectorFile& file, const Audience& audience) {
  std::vector<std::string_view> missing;
  try {
    const Case c =
        write_case(file.recipes.at(0), file.group, Offer::everything_on(*file.group), Random(0)).value();
    for (const Request& request : std::span(c.requests).subspan(1)) {
      const std::string_view name = info(request.op).name;
      if (!audience.offer.has(request) && std::find(missing.begin(), missing.end(), name) == missing.end()) {
        missing.push_back(name);
      }
    }
  } catch (const std::exception&) {
    return {};  // the file is at fault, which has been said
  }
  return missing;
}

class Checker {
 public:
  Checker(Campaign& campaign, const CheckSettings& settings) : campaign_(campaign), settings_(settings) {}

  void run() {
    find_audiences();
    const std::vector<Job> vectors = vector_jobs();
    if (campaign_.shows_progress()) {
      campaign_.expect(vectors.size() * kEffortOfVector + work_of_suites(), settings_.time);
    }
    run_jobs({"vectors", vectors.size(), vectors.size() * kEffortOfVector}, vectors);
    note_idle_vectors();
    run_first_round();
    settings_.after_first_round();
    for (std::uint64_t round = 1;
         settings_.time && campaign_.elapsed() < *settings_.time && !campaign_.is_over(); ++round) {
      std::vector<Job> jobs = suite_jobs(suites(), round);
      if (jobs.empty()) {
        break;
      }
      // Time may run out within the round, and then every group and suite should have had its part.
      Random(campaign_.settings().seed).fork(round).shuffle(jobs);
      run_jobs({fmt::format("round {}", round + 1), jobs.size(), 0, settings_.time}, jobs);
    }
    for (const Suite& suite : suites()) {
      note_if_idle(suite);  // a later round may have had a case
    }
  }

 private:
  void run_first_round() {
    const std::optional<Seconds> deadline = settings_.keeps_to_time ? settings_.time : std::nullopt;
    for (const Suite& suite : suites()) {
      const std::vector<Job> jobs = suite_jobs({&suite, 1}, 0);
      run_jobs({std::string(suite.name), jobs.size(), jobs.size() * suite.effort, deadline}, jobs);
      note_if_idle(suite);
      if (deadline && campaign_.elapsed() >= *deadline) {
        campaign_.results().notes.push_back(fmt::format(
            "the time ran out in the suite {}, so this run has had fewer cases than a default check",
            suite.name));
        return;
      }
    }
  }

  [[nodiscard]] Offer wanted_of(Offer offer) const {
    const std::vector<Op>& only = settings_.only_requests;
    for (const OpInfo& op : operations()) {
      if (!only.empty() && std::find(only.begin(), only.end(), op.op) == only.end()) {
        offer.remove(op.op);
      }
    }
    return offer;
  }

  void find_audiences() {
    const std::vector<std::size_t>& subjects = campaign_.started();
    const std::vector<GroupPtr>& groups = settings_.groups;
    campaign_.run_in_every_shard(
        {"probes", groups.size() * subjects.size()}, [&](std::size_t i, Worker& worker) -> Campaign::InOrder {
          const GroupPtr& group = groups[i / subjects.size()];
          const std::size_t subject = subjects[i % subjects.size()];
          const std::optional<Offer> offer = worker.run_probes(subject, label_of(*group), group);
          return [this, group, subject, offer] { enrol(group, subject, offer); };
        });
  }

  void enrol(const GroupPtr& group, std::size_t subject, const std::optional<Offer>& offer) {
    const std::string scope = label_of(*group);
    Results& results = campaign_.results();
    Coverage& coverage = results.backends[subject].coverage[scope];
    if (!offer) {
      if (settings_.groups_are_required && !campaign_.settings().subjects[subject].is_default &&
          coverage.total().failed == 0) {
        results.problems.push_back(
            fmt::format("{} does not offer {}", shell_word(results.backends[subject].label), scope));
      }
      return;
    }
    coverage.offered.add(*offer);
    coverage.declined.add(
        coverage.existing);  // also what could not be tried; reports leave out what is offered
    const Offer wanted = wanted_of(*offer);
    auto same = std::find_if(audiences_.begin(), audiences_.end(),
                             [&](const Audience& a) { return a.group == group && a.offer == wanted; });
    (same == audiences_.end() ? audiences_.emplace_back(Audience{group, scope, wanted, {}}) : *same)
        .subjects.push_back(subject);
  }

  [[nodiscard]] bool is_chosen(const Suite& suite) const {
    const std::vector<std::string>& skipped = settings_.skipped_suites;
    return (settings_.suites.empty() ? suite.is_default : is_named(suite)) &&
           std::find(skipped.begin(), skipped.end(), suite.name) == skipped.end();
  }

  /// The cases of all the suites would take too much memory at once, so for this they are planned twice.
  [[nodiscard]] std::size_t work_of_suites() const {
    std::size_t work = 0;
    for (const Suite& suite : suites()) {
      work += suite_jobs({&suite, 1}, 0).size() * suite.effort;
    }
    return work;
  }

  [[nodiscard]] bool is_named(const Suite& suite) const {
    return std::find(settings_.suites.begin(), settings_.suites.end(), suite.name) != settings_.suites.end();
  }

  void note_if_idle(const Suite& suite) {
    Tally tally;
    for (const Results::Tested& backend : campaign_.results().backends) {
      for (const auto& [scope, coverage] : backend.coverage) {
        const auto found = coverage.suites.find(suite.name);
        tally += found == coverage.suites.end() ? Tally{} : found->second;
      }
    }
    const std::string flag = fmt::format("--suite {}", suite.name);
    campaign_.demands().idle.erase(flag);
    if (is_named(suite) && tally.cases == 0) {
      campaign_.demands().idle[flag] =
          tally.skipped > 0
              ? "each of its cases was skipped"
              : fmt::format("it needs {}, which no backend offers on the groups of this run", suite.needs);
    }
  }

  [[nodiscard]] const Audience* first_audience_of(const VectorFile& file) const {
    const auto found = std::find_if(audiences_.begin(), audiences_.end(),
                                    [&](const Audience& a) { return a.group == file.group; });
    return found == audiences_.end() ? nullptr : &*found;
  }

  [[nodiscard]] std::string why_idle(const VectorFile& file) const {
    const Audience* audience = first_audience_of(file);
    if (audience == nullptr) {
      return fmt::format("no backend of this run is checked on {}", label_of(*file.group));
    }
    const std::vector<std::string_view> missing = missing_for(file, *audience);
    return missing.empty() ? "each of its tests was skipped, or needs a request that is not offered"
                           : fmt::format("its tests need requests that are not offered, such as {}",
                                         fmt::join(missing, ", "));
  }

  /// A folder needs only one file that runs.
  void note_idle_vectors() {
    for (const VectorFile& file : settings_.vectors) {
      if (!paths_that_ran_.contains(file.named_as)) {
        campaign_.demands().idle.try_emplace("--vectors " + shell_word(file.named_as), why_idle(file));
      }
    }
  }

  [[nodiscard]] std::vector<Job> vector_jobs() const {
    std::vector<Job> jobs;
    for (const VectorFile& file : settings_.vectors) {
      for (const Audience& audience : audiences_) {
        for (std::size_t i = 0; audience.group == file.group && i < file.recipes.size(); ++i) {
          jobs.push_back({&audience, file.recipes[i], &file});
          jobs.back().recipe.random = Random(campaign_.settings().seed).fork(i);
        }
      }
      if (first_audience_of(file) == nullptr) {
        campaign_.results().notes.push_back(fmt::format("skipped {}: {}", file.name, why_idle(file)));
      }
    }
    return jobs;
  }

  /// The other groups of this run that a backend of the audience has taken.
  [[nodiscard]] std::vector<GroupPtr> others_of(const Audience& audience) const {
    std::vector<GroupPtr> groups;
    for (const Audience& other : audiences_) {
      const bool shares_a_backend =
          std::find_first_of(other.subjects.begin(), other.subjects.end(), audience.subjects.begin(),
                             audience.subjects.end()) != other.subjects.end();
      if (other.group != audience.group && shares_a_backend &&
          std::find(groups.begin(), groups.end(), other.group) == groups.end()) {
        groups.push_back(other.group);
      }
    }
    return groups;
  }

  [[nodiscard]] std::vector<Job> suite_jobs(std::span<const Suite> among, std::uint64_t round) const {
    std::vector<Job> jobs;
    for (const Suite& suite : among) {
      if (campaign_.is_over() || !is_chosen(suite)) {
        continue;
      }
      for (const Audience& audience : audiences_) {
        Plan plan(suite.name, *audience.group, audience.offer, round, campaign_.settings().seed);
        plan.other_groups = others_of(audience);
        suite.plan(plan);
        for (Recipe& recipe : plan.take_recipes()) {
          jobs.push_back({&audience, std::move(recipe)});
        }
      }
    }
    return jobs;
  }

  void run_jobs(const Stage& stage, const std::vector<Job>& jobs) {
    campaign_.run(stage, [&](std::size_t i, Worker& worker) -> Campaign::InOrder {
      const Job& job = jobs[i];
      const Audience& audience = *job.audience;
      std::optional<Case> c = write_case(job.recipe, audience.group, audience.offer, job.recipe.random);
      const std::size_t left_out = c ? campaign_.settings().leniency.apply_to(*c) : 0;
      bool ran = false;
      for (const std::size_t subject : audience.subjects) {
        const Venue venue{subject, audience.scope, std::string(job.recipe.suite)};
        if (!c) {
          worker.count_not_offered(venue);
        } else if (c->requests.size() > 1) {
          ran = worker.run(venue, *c, audience.offer).ran() || ran;
        }
      }
      if (job.file == nullptr && left_out == 0) {
        return {};
      }
      return [this, &job, is_offered = c.has_value(), ran, left_out] {
        Results& results = campaign_.results();
        if (left_out > 0) {
          results.figures[Leniency::kFigure] += left_out;
        }
        if (job.file == nullptr || (left_out > 0 && !ran)) {
          return;
        }
        for (const std::size_t subject : job.audience->subjects) {
          ++results
                .tables[is_offered ? "vectors_run" : "vectors_not_offered"][results.backends[subject].label];
        }
        if (ran) {
          paths_that_ran_.insert(job.file->named_as);
        }
      };
    });
  }

  Campaign& campaign_;
  const CheckSettings& settings_;
  std::vector<Audience> audiences_;
  std::set<std::string> paths_that_ran_;
};

}  // namespace

void check(Campaign& campaign, const CheckSettings& settings) { Checker(campaign, settings).run(); }

}  // namespace oddcheck
