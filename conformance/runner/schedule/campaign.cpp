#include "conformance/runner/schedule/campaign.hpp"

#include <algorithm>
#include <mutex>

#include "conformance/core/base/error.hpp"
#include "conformance/core/base/interrupt.hpp"
#include "conformance/runner/explain/summary.hpp"
#include "conformance/runner/results/verdict.hpp"
#include "conformance/runner/schedule/parallel.hpp"
#include "conformance/runner/schedule/reproducer.hpp"
#include "conformance/runner/shrink/hints.hpp"
#include "conformance/runner/shrink/shrink.hpp"

namespace oddcheck {
namespace {

/// Bounds the finished tasks that wait for a slow one before them.
constexpr std::size_t kTasksPerWave = 2048;
/// All problems are listed at the end. A shorter run than this need not also show them as they come.
constexpr Seconds kLongRun{1};
constexpr std::size_t kMostProblemsShownEarly = 5;

struct FinishedTask {
  std::vector<Record> records;
  Campaign::InOrder in_order;
};

}  // namespace

Campaign::Campaign(CampaignSettings settings) : settings_(std::move(settings)) {
  results_.command = settings_.command;
  results_.seed = settings_.seed;
  demands_.are_default = settings_.subjects.at(0).is_default;
  demands_.required = settings_.required;
  if (settings_.leniency.any()) {
    results_.notes.push_back(settings_.leniency.note());
  }
  workers_.reserve(settings_.jobs);
  for (unsigned i = 0; i < settings_.jobs; ++i) {
    workers_.emplace_back(settings_.subjects, ledger_.quarantine());
  }
  for (const Subject& subject : settings_.subjects) {
    results_.backends.push_back({subject.label, subject.label});
    investigators_.emplace_back(subject);
  }
  try {
    start_backends();
  } catch (const Interrupted&) {
    stopped_ = true;
  }
  common_ = results_;
}

void Campaign::start_backends() {
  for (std::size_t subject = 0; subject < settings_.subjects.size(); ++subject) {
    Results::Tested& tested = results_.backends[subject];
    try {
      const std::string name = workers_[0].start(subject);
      tested.name = name.empty() ? tested.label : name;
      demands_.started.push_back(subject);
    } catch (const InputError& error) {
      const std::string diagnostics = workers_[0].backend(subject).diagnostics();
      const std::string_view errors = trim(diagnostics);
      const std::string& hint = settings_.subjects[subject].start_hint;
      results_.problems.push_back(
          fmt::format("the backend {} did not start: {}{}{}{}{}", shell_word(tested.label), error.what(),
                      errors.empty() ? "" : "\n", errors, hint.empty() ? "" : "\nhint: ", hint));
    }
  }
}

bool Campaign::is_over() const { return was_cut_short() || started().empty(); }

void Campaign::expect(std::size_t work, std::optional<Seconds> time) {
  progress_.expect(work, time.value_or(Seconds(0)).count());
}

void Campaign::show_progress(std::size_t work_done) {
  if (elapsed() > kLongRun && problems_shown_.size() < kMostProblemsShownEarly) {
    std::vector<std::string> problems =
        settings_.shard ? std::vector<std::string>{} : idle_problems(demands_);
    problems.insert(problems.end(), results_.problems.begin(), results_.problems.end());
    for (const std::string& problem : problems) {
      if (problems_shown_.size() < kMostProblemsShownEarly && problems_shown_.insert(problem).second) {
        progress_.clear();
        settings_.show_problem("this run goes on, but cannot pass: " + problem);
      }
    }
  }
  progress_.show(work_done, findings_shown_);
}

void Campaign::run(const Stage& stage, const Task& task) {
  run_stage(stage, [&](std::size_t i, Worker& worker) {
    return settings_.shard.value_or(Shard{}).has(stage_, i) ? task(i, worker) : InOrder{};
  });
}

void Campaign::run_in_every_shard(const Stage& stage, const Task& task) {
  run_stage(stage, task);
  common_ = results_;
}

void Campaign::run_stage(const Stage& stage, const Task& task) {
  ++stage_;
  progress_.retitle(stage.title);
  for (std::size_t first = 0;
       first < stage.tasks && !is_over() && (!stage.deadline || elapsed() < *stage.deadline);) {
    first += run_wave(stage, first, task);
    settle_failures();
  }
  work_done_ += stage.work;
}

std::size_t Campaign::run_wave(const Stage& stage, std::size_t first, const Task& task) {
  const std::size_t count = std::min(kTasksPerWave, stage.tasks - first);
  std::vector<std::optional<FinishedTask>> finished(count);
  std::size_t entered = 0;
  std::mutex mutex;
  const auto enter = [&](std::size_t i) {
    FinishedTask done = std::move(*finished[i]);
    for (std::size_t j = 0; j < done.records.size() && !stopped_; ++j) {
      stopped_ = ledger_.enter(std::move(done.records[j]), {stage_, first + i, j}) && settings_.fail_fast;
    }
    if (done.in_order && !stopped_) {
      done.in_order();
    }
  };
  const std::size_t handed_out = in_parallel(count, workers_.size(), [&](std::size_t i, std::size_t thread) {
    Worker& worker = workers_[thread];
    InOrder in_order;
    try {
      in_order = task(first + i, worker);
    } catch (const InputError& error) {
      in_order = [&problems = results_.problems, problem = std::string(error.what())] {
        problems.push_back(problem);
      };
    }
    const std::lock_guard lock(mutex);
    finished[i] = {worker.take_records(), std::move(in_order)};
    for (; entered < count && finished[entered]; ++entered) {
      enter(entered);
    }
    const double share_done = static_cast<double>(first + entered) / static_cast<double>(stage.tasks);
    show_progress(work_done_ + static_cast<std::size_t>(share_done * static_cast<double>(stage.work)));
    return !stopped_ && !ledger_.has_new_failures() && (!stage.deadline || elapsed() < *stage.deadline);
  });
  // An interrupt leaves gaps, and tasks half done. What they found is kept all the same.
  for (; entered < count; ++entered) {
    if (finished[entered]) {
      enter(entered);
    }
  }
  for (std::size_t i = 0; i < workers_.size(); ++i) {
    for (Record& record : workers_[i].take_records()) {
      ledger_.enter(std::move(record), {stage_, first + count, i});
    }
  }
  return handed_out;
}

bool Campaign::is_first_of_its_cause(std::size_t symptom) const {
  const auto self = results_.symptoms.begin() + static_cast<std::ptrdiff_t>(symptom);
  return std::none_of(results_.symptoms.begin(), self,
                      [&](const Finding& earlier) { return earlier.has_cause_of(*self); });
}

Marks Campaign::marks_of(std::size_t subject) {
  Marks marks;
  for (Worker& worker : workers_) {
    add_marks(marks, worker.marks(subject));
  }
  return marks;
}

void Campaign::find_suspects(Finding& finding, const Failure& shrunk, const Failure& original) {
  if (!finding.reproduces || interrupted() || marks_of(finding.subject).empty()) {
    return;
  }
  try {
    finding.suspicion = investigators_[finding.subject].investigate(shrunk, original);
  } catch (const Interrupted&) {
    return;  // the finding is whole without them
  }
}

void Campaign::note_carry_coverage(std::size_t subject) {
  Marks marks = marks_of(subject);
  for (const auto& object : outside_marks_) {
    if (marks.contains(object.first)) {
      add_marks(marks, {object});
    }
  }
  SourceMap& map = investigators_[subject].source_map();
  results_.backends[subject].carries = map.coverage(marks);
  results_.notes.insert(results_.notes.end(), map.complaints().begin(), map.complaints().end());
}

void Campaign::settle_failures() {
  const std::vector<std::pair<std::size_t, Failure>> failures = ledger_.take_new_failures();
  std::vector<Finding>& symptoms = results_.symptoms;
  // Each step leaves a whole description behind, so an interrupt loses nothing but the shrinking.
  std::vector<Failure> smallest;
  for (const auto& [place, failure] : failures) {
    describe(symptoms[place], failure, std::string(failure.request_name()));
    smallest.push_back(failure);
  }
  in_parallel(failures.size(), workers_.size(), [&](std::size_t i, std::size_t thread) {
    Worker& worker = workers_[thread];
    Finding& finding = symptoms[failures[i].first];
    Shrinker shrinker(settings_.subjects[finding.subject], worker.backend(finding.subject), smallest[i]);
    shrinker.shrink_requests();
    smallest[i] = shrinker.failure();
    describe(finding, smallest[i], shrinker.culprit());
    finding.reproduces = shrinker.reproduces();
    return true;
  });

  std::vector<std::size_t> new_causes;
  for (std::size_t i = 0; i < failures.size(); ++i) {
    find_suspects(symptoms[failures[i].first], smallest[i], failures[i].second);
    // A shard cannot know which of its symptoms will be the first of its cause in the whole run.
    if (settings_.shard || is_first_of_its_cause(failures[i].first)) {
      new_causes.push_back(i);
    }
  }
  in_parallel(new_causes.size(), workers_.size(), [&](std::size_t j, std::size_t thread) {
    Worker& worker = workers_[thread];
    const std::size_t i = new_causes[j];
    Finding& finding = symptoms[failures[i].first];
    if (finding.reproduces) {
      Shrinker shrinker(settings_.subjects[finding.subject], worker.backend(finding.subject), smallest[i]);
      shrinker.shrink_values(finding.op);
      smallest[i] = shrinker.failure();
      describe(finding, smallest[i], finding.op);
    }
    explain_in(finding, smallest[i], failures[i].second);
    finding.hint = hint_for(worker.backend(finding.subject), smallest[i], finding.op);
    return true;
  });
  for (const std::size_t i : new_causes) {
    Finding& finding = symptoms[failures[i].first];
    save_reproducer(finding, smallest[i].failed, settings_, results_);
    if (is_first_of_its_cause(failures[i].first)) {
      progress_.clear();
      settings_.show_finding(results_, finding);
      ++findings_shown_;
    }
  }
}

void Campaign::stop_backends() {
  // Whether a backend ends well says nothing about a group, but a case file needs one that it accepts.
  std::vector<std::optional<Outcome>> bad_endings(settings_.subjects.size());
  std::mutex mutex;
  in_parallel(workers_.size(), workers_.size(), [&](std::size_t i, std::size_t /*thread*/) {
    for (const std::size_t subject : started()) {
      if (std::optional<Outcome> ending = workers_[i].stop(subject)) {
        const std::lock_guard lock(mutex);
        bad_endings[subject] = std::move(ending);
      }
    }
    return true;
  });
  for (const std::size_t subject : started()) {
    if (const auto opened = ledger_.first_accepted(subject); bad_endings[subject] && opened && !stopped_) {
      Failure failure{Case(opened->second), std::move(*bad_endings[subject]), {}};
      failure.failed.name = kExit;
      failure.failed.reason = "a backend exits with status 0, and says no more, when its input ends";
      failure.outcome.position = 1;
      workers_[0].count_failure({subject, opened->first, kExit}, std::move(failure));
    }
  }
  ++stage_;
  std::uint64_t serial = 0;
  for (Record& record : workers_[0].take_records()) {
    ledger_.enter(std::move(record), {stage_, 0, serial++});
  }
  settle_failures();
}

Results Campaign::finish() {
  stop_backends();
  for (const std::size_t subject : started()) {
    note_carry_coverage(subject);
  }
  workers_.clear();
  progress_.clear();
  results_.findings_were_shown = true;
  results_.interrupted = interrupted();
  results_.seconds = elapsed().count();
  put_in_order(results_);
  return std::move(results_);
}

}  // namespace oddcheck
