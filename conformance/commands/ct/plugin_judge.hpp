// Tells the leaks of a plugin from the places that are public, by what the watcher saw on one group.
#pragma once

#include "conformance/commands/ct/source_places.hpp"
#include "conformance/commands/ct/watcher_runs.hpp"
#include "conformance/commands/ct/watching.hpp"

namespace oddcheck {

/// Each control, and what it leaks.
inline constexpr std::array<std::pair<std::string_view, std::string_view>, 3> kPluginControls{
    {{watcher::kControlDivision, watcher::kDivision},
     {watcher::kControlIndex, watcher::kAddress},
     {watcher::kControlRareBranch, watcher::kBranch}}};

// Why a place is public.
inline constexpr std::string_view kOutcome = "outcome";           ///< see watcher/decisions.cpp
inline constexpr std::string_view kMarkedData = "marked-data";    ///< by ODDCHECK_PUBLIC
inline constexpr std::string_view kMarkedPlace = "marked-place";  ///< by --public

/// A place that depends on a secret and is no finding, or a mark in the source that took effect.
struct Excuse {
  std::string why;
  std::string mark;  ///< with kMarkedPlace, the value of --public
  SourcePlace place;
  std::string op;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the comparison with 0
  auto operator<=>(const Excuse&) const = default;
};

/// The last two are empty if Valgrind was not asked for.
struct PluginRuns {
  WatcherRun traced, tracked, proved;
};

class PluginJudge {
 public:
  /// It adds to `excuses` as it judges.
  PluginJudge(std::string group, std::span<const PublicMark> marks, const PluginRuns& runs,
              std::set<Excuse>& excuses)
      : group_(std::move(group)), marks_(marks), runs_(runs), excuses_(excuses) {}

  Watch judge_trace(std::span<const WatchedSubject> subjects);
  Watch judge_tracking(std::span<const WatchedSubject> subjects);
  [[nodiscard]] std::set<std::string> complaints() const { return finder_.complaints(); }

 private:
  Watch judge(const WatcherRun& run, std::span<const WatchedSubject> subjects);
  Observation observe(const WatcherRun& run, const std::string& name);
  std::set<std::string> troubles_of(const WatcherRun& run, const Observation& observation);
  [[nodiscard]] bool is_proved(const Sighting& leak, const std::string& name) const;
  [[nodiscard]] bool awaits_proof(const Sighting& leak, const std::string& name) const;
  bool is_marked(const std::vector<SourcePlace>& frames, const std::string& name);

  std::string group_;
  std::span<const PublicMark> marks_;
  const PluginRuns& runs_;
  std::set<Excuse>& excuses_;
  SourceFinder finder_;
};

}  // namespace oddcheck
