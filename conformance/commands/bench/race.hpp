// Times several entrants in turns, on a machine whose speed comes and goes.
#pragma once

#include "conformance/backends/external/child.hpp"
#include "conformance/commands/bench/workload.hpp"

namespace oddcheck {

/// How a backend is given the requests.
enum class Way { kAlone, kInBatch, kPrepared };

struct Quartiles {
  /// Of one or more values.
  explicit Quartiles(std::vector<double> values);

  /// Half the distance between the outer two, as a share of the median.
  [[nodiscard]] double spread() const { return (upper - lower) / 2 / median; }

  double lower, median, upper;
};

/// One backend on one kind of request, in one way.
struct Entrant {
  std::size_t subject;
  const Workload* workload;
  Way way;
  std::vector<double> rounds{};  ///< nanoseconds for each request

  /// Its throughput over that of the other. Each ratio is of two times of one round.
  [[nodiscard]] Quartiles against(const Entrant& other) const;
};

/// Whether the machine has that way, after it has rehearsed the workload.
bool has_way(Machine& machine, const Workload& workload, Way way);

/// A round goes through all entrants, so that what slows the machine for a while slows them alike. `report`
/// gets the share of the time that has passed.
void race(std::span<const TimedBackend> backends, std::span<Entrant> entrants, Seconds time,
          const std::function<void(double)>& report);

}  // namespace oddcheck
