// Shares the time of a run among the fuzz targets, in fixed parts. In constant-time code, a target that finds
// no new coverage is as likely to find a fault as one that does.
#pragma once

#include <deque>
#include <optional>

#include "conformance/backends/external/child.hpp"
#include "fuzz/targets.hpp"

namespace oddcheck {

/// A stretch of work for one fuzzer process.
struct Shift {
  const FuzzTarget* target;
  Seconds length;
  std::uint64_t serial;  ///< no two shifts have the same
};

class Rota {
 public:
  /// The opening shifts share `opening` on all cores, and each target has at least one.
  Rota(const std::vector<const FuzzTarget*>& targets, unsigned jobs, Seconds opening);

  enum class WhenStalled { kGoOn, kStop };
  /// Adds further shifts until `end`. A target has stalled if the last quarter of its time brought nothing
  /// new.
  void extend(Clock::time_point end, WhenStalled when_stalled);

  /// Empty if there is none for now. One that is running may lead to more.
  std::optional<Shift> next(Clock::time_point now);

  /// `news` is the number of inputs that reached new coverage. A fuzzer stops early at a finding.
  void report(const Shift& shift, Seconds took, std::size_t news, bool found_a_fault);
  /// The target gets no more shifts.
  void retire(const FuzzTarget& target);

 private:
  struct Standing {
    const FuzzTarget* target;
    Seconds spent{};
    Seconds since_news{};
    unsigned running = 0;
    unsigned faults = 0;
    bool is_retired = false;

    /// Of the time that it has had or is having, for each of its shares.
    [[nodiscard]] Seconds served() const;
    [[nodiscard]] bool has_stalled() const { return since_news >= spent / 4; }
  };

  Standing& standing_of(const FuzzTarget& target);

  std::vector<Standing> standings_;
  std::deque<std::pair<const FuzzTarget*, Seconds>> waiting_;
  Clock::time_point end_{};
  WhenStalled when_stalled_ = WhenStalled::kStop;
  std::uint64_t serial_ = 0;
};

}  // namespace oddcheck
