// Runs cases on backends in parallel. Its results do not depend on the number of threads.
#pragma once

#include <atomic>
#include <set>

#include "conformance/backends/external/child.hpp"
#include "conformance/core/base/files.hpp"
#include "conformance/core/base/interrupt.hpp"
#include "conformance/core/protocol/leniency.hpp"
#include "conformance/runner/results/shard.hpp"
#include "conformance/runner/results/verdict.hpp"
#include "conformance/runner/schedule/progress.hpp"
#include "conformance/runner/schedule/worker.hpp"
#include "conformance/runner/suspects/investigator.hpp"

namespace oddcheck {

struct CampaignSettings {
  std::string command;
  std::vector<Subject> subjects;
  std::uint64_t seed = 0;
  unsigned jobs = 1;
  bool fail_fast = false;
  /// Where reproducers go. Without it, none are saved.
  std::optional<fs::path> out;
  /// The words before the file, and after the backend's, in a command that replays a finding.
  std::vector<std::string> replay_prefix, replay_suffix;
  std::vector<Op> required;
  std::optional<Shard> shard{};
  /// Each command applies it to the cases that it makes or reads.
  Leniency leniency{};
  /// Called for each finding as soon as it is shrunk and saved.
  std::function<void(const Results&, const Finding&)> show_finding = [](const Results&, const Finding&) {};
  /// Called in a long run for what will keep it from passing, so that the user need not wait for the end.
  std::function<void(std::string_view)> show_problem = [](std::string_view) {};
};

/// Tasks that may run in any order.
struct Stage {
  std::string title;
  std::size_t tasks;
  /// Its part of the work that `Campaign::expect` was told of.
  std::size_t work = 0;
  /// No task starts once the campaign is this old.
  std::optional<Seconds> deadline{};
};

class Campaign {
 public:
  /// Starts each backend once. One that does not start is a problem of the results, and takes no part.
  explicit Campaign(CampaignSettings settings);

  [[nodiscard]] const CampaignSettings& settings() const { return settings_; }
  /// The positions in `settings().subjects` of those that started.
  [[nodiscard]] const std::vector<std::size_t>& started() const { return demands_.started; }
  Results& results() { return results_; }
  [[nodiscard]] Seconds elapsed() const { return Clock::now() - start_; }
  /// After an interrupt, or the first finding under `fail_fast`.
  [[nodiscard]] bool is_over() const;

  /// A task may return work to be done when its turn comes, which needs no lock.
  using InOrder = std::function<void()>;
  using Task = std::function<InOrder(std::size_t index, Worker& worker)>;

  /// For the progress bar: the work of all the stages to come, and the least that the campaign lasts.
  void expect(std::size_t work, std::optional<Seconds> time = std::nullopt);
  /// If not, there is no need to work that out.
  [[nodiscard]] bool shows_progress() const { return progress_.is_visible(); }
  /// For work that is not a stage.
  Progress& progress() { return progress_; }

  /// Runs the tasks of a stage, and shrinks and saves what they find. An InputError from a task is a problem
  /// of the results.
  void run(const Stage& stage, const Task& task);

  /// As `run`, but each shard runs all of the tasks. It comes before any `run`.
  void run_in_every_shard(const Stage& stage, const Task& task);
  /// The results of that.
  [[nodiscard]] const Results& common() const { return common_; }

  /// For the carry coverage: what other processes have reached in the code of the backends.
  void add_outside_marks(const Marks& marks) { add_marks(outside_marks_, marks); }

  /// Ends the backends. Unless the run was cut short, its results have yet to be held to `demands`.
  Results finish();
  Demands& demands() { return demands_; }
  [[nodiscard]] bool was_cut_short() const { return stopped_ || interrupted(); }

 private:
  void start_backends();
  void run_stage(const Stage& stage, const Task& task);
  /// Runs tasks from `first` on, until one shows a new symptom or the wave is full. Returns how many it ran.
  std::size_t run_wave(const Stage& stage, std::size_t first, const Task& task);
  void settle_failures();
  Marks marks_of(std::size_t subject);
  void find_suspects(Finding& finding, const Failure& shrunk, const Failure& original);
  void note_carry_coverage(std::size_t subject);
  [[nodiscard]] bool is_first_of_its_cause(std::size_t symptom) const;
  void show_progress(std::size_t work_done);
  void stop_backends();

  CampaignSettings settings_;
  Clock::time_point start_ = Clock::now();
  Results results_;
  Ledger ledger_{results_};
  StrayCollector strays_;  // before the workers, so that it outlives their processes
  std::vector<Worker> workers_;
  std::vector<Investigator> investigators_;  ///< one for each backend
  Marks outside_marks_;
  Demands demands_;
  Results common_;
  std::uint64_t stage_ = 0;
  Progress progress_;
  std::size_t work_done_ = 0;
  std::size_t findings_shown_ = 0;
  std::set<std::string> problems_shown_;
  std::atomic<bool> stopped_ = false;
};

}  // namespace oddcheck
