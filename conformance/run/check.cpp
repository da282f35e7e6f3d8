#include "conformance/run/check.hpp"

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
  Random random;
};

class Checker {
 public:
  Checker(Campaign& campaign, const CheckSettings& settings) : campaign_(campaign), settings_(settings) {}

  void run() {
    find_audiences();
    run_jobs("vectors", vector_jobs(), std::nullopt);
    for (const Suite& suite : suites()) {
      run_jobs(suite.name, suite_jobs({&suite, 1}, 0), std::nullopt);
    }
    for (std::uint64_t round = 1;
         settings_.time && campaign_.elapsed() < *settings_.time && !campaign_.is_over(); ++round) {
      std::vector<Job> jobs = suite_jobs(suites(), round);
      if (jobs.empty()) {
        break;
      }
      // Time may run out within the round, and then every group and suite should have had its part.
      Random(campaign_.settings().seed).fork(round).shuffle(jobs);
      run_jobs(fmt::format("round {}", round + 1), jobs, settings_.time);
    }
  }

 private:
  void find_audiences() {
    const std::vector<std::size_t>& subjects = campaign_.started();
    const std::vector<GroupPtr>& groups = settings_.groups;
    campaign_.run_in_every_shard(
        "probes", groups.size() * subjects.size(), [&](std::size_t i, Worker& worker) -> Campaign::InOrder {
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
    auto same = std::find_if(audiences_.begin(), audiences_.end(),
                             [&](const Audience& a) { return a.group == group && a.offer == *offer; });
    (same == audiences_.end() ? audiences_.emplace_back(Audience{group, scope, *offer, {}}) : *same)
        .subjects.push_back(subject);
  }

  [[nodiscard]] Random random_for(const Audience& audience, std::string_view suite) const {
    return Random(campaign_.settings().seed).fork(audience.scope).fork(suite);
  }

  [[nodiscard]] std::vector<Job> vector_jobs() const {
    std::vector<Job> jobs;
    for (const VectorFile& file : settings_.vectors) {
      const std::size_t before = jobs.size();
      for (const Audience& audience : audiences_) {
        for (std::size_t i = 0; audience.scope == label_of(*file.group) && i < file.recipes.size(); ++i) {
          jobs.push_back({&audience, file.recipes[i], random_for(audience, "vectors").fork(i)});
        }
      }
      if (jobs.size() == before) {
        campaign_.results().notes.push_back(fmt::format("skipped {}: no backend of this run is checked on {}",
                                                        file.name, label_of(*file.group)));
      }
    }
    if (jobs.empty() && !settings_.vectors.empty() && !campaign_.is_over()) {
      campaign_.results().problems.emplace_back("--vectors: no file is for a group of this run");
    }
    return jobs;
  }

  [[nodiscard]] std::vector<Job> suite_jobs(std::span<const Suite> among, std::uint64_t round) const {
    std::vector<Job> jobs;
    for (const Suite& suite : among) {
      const std::vector<std::string>& chosen = settings_.suites;
      if (campaign_.is_over() ||
          (chosen.empty() ? !suite.is_default
                          : std::find(chosen.begin(), chosen.end(), suite.name) == chosen.end())) {
        continue;
      }
      for (const Audience& audience : audiences_) {
        const Random random = random_for(audience, suite.name);
        Plan plan(suite.name, *audience.group, audience.offer, round, random);
        suite.plan(plan);
        std::uint64_t serial = 0;
        for (Recipe& recipe : plan.take_recipes()) {
          jobs.push_back({&audience, std::move(recipe), random.fork(round).fork(serial++)});
        }
      }
    }
    return jobs;
  }

  void run_jobs(std::string_view title, const std::vector<Job>& jobs, std::optional<Seconds> deadline) {
    const auto task = [&](std::size_t i, Worker& worker) -> Campaign::InOrder {
      const Job& job = jobs[i];
      const Audience& audience = *job.audience;
      const std::optional<Case> c = write_case(job.recipe, audience.group, audience.offer, job.random);
      for (const std::size_t subject : audience.subjects) {
        const Venue venue{subject, audience.scope, std::string(job.recipe.suite)};
        if (!c) {
          worker.count_not_offered(venue);
        } else if (c->requests.size() > 1) {
          worker.run(venue, *c, audience.offer);
        }
      }
      if (job.recipe.suite != "vectors") {
        return {};
      }
      return [&results = campaign_.results(), &audience, ran = c.has_value()] {
        for (const std::size_t subject : audience.subjects) {
          ++results.tables[ran ? "vectors_run" : "vectors_not_offered"][results.backends[subject].label];
        }
      };
    };
    campaign_.run(title, jobs.size(), task, deadline);
  }

  Campaign& campaign_;
  const CheckSettings& settings_;
  std::vector<Audience> audiences_;
};

}  // namespace

void check(Campaign& campaign, const CheckSettings& settings) { Checker(campaign, settings).run(); }

}  // namespace oddcheck
