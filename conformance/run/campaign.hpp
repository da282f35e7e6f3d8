// Runs cases on backends in parallel. Its results do not depend on the number of threads.
#pragma once

#include <atomic>

#include "conformance/backend/child.hpp"
#include "conformance/base/files.hpp"
#include "conformance/base/interrupt.hpp"
#include "conformance/run/progress.hpp"
#include "conformance/run/shard.hpp"
#include "conformance/run/verdict.hpp"
#include "conformance/run/worker.hpp"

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

  /// Runs `count` tasks, or as many as start before `elapsed()` is past `deadline`. Then shrinks and saves
  /// what they found. An InputError from a task is a problem of the results.
  void run(std::string_view title, std::size_t count, const Task& task,
           std::optional<Seconds> deadline = std::nullopt);

  /// As `run`, but each shard runs all of the tasks. It comes before any `run`.
  void run_in_every_shard(std::string_view title, std::size_t count, const Task& task);
  /// The results of that.
  [[nodiscard]] const Results& common() const { return common_; }

  /// Ends the backends. Unless the run was cut short, its results have yet to be held to `demands`.
  Results finish();
  Demands& demands() { return demands_; }
  [[nodiscard]] bool was_cut_short() const { return stopped_ || interrupted(); }

 private:
  void start_backends();
  void run_stage(std::string_view title, std::size_t count, const Task& task,
                 std::optional<Seconds> deadline);
  void run_wave(std::size_t first, std::size_t count, const Task& task, std::optional<Seconds> deadline,
                Progress& progress);
  /// Throws the first exception of `body` other than Interrupted, once all threads have stopped.
  void in_parallel(std::size_t count, const std::function<bool(std::size_t, Worker&)>& body);
  void settle_failures();
  void stop_backends();

  CampaignSettings settings_;
  Clock::time_point start_ = Clock::now();
  Results results_;
  Ledger ledger_{results_};
  StrayCollector strays_;  // before the workers, so that it outlives their processes
  std::vector<Worker> workers_;
  Demands demands_;
  Results common_;
  std::uint64_t stage_ = 0;
  std::atomic<bool> stopped_ = false;
};

}  // namespace oddcheck
