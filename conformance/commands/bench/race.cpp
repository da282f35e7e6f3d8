#include "conformance/commands/bench/race.hpp"

#include <algorithm>

#include "conformance/core/base/interrupt.hpp"

namespace oddcheck {
namespace {

/// With these, the quartiles are neither the best round nor the worst.
constexpr std::size_t kFewestRounds = 5;

void answer_all(Machine& machine, std::span<const Request> requests, Way way) {
  if (way == Way::kInBatch) {
    machine.answer_together(requests[0].op, requests);
    return;
  }
  for (const Request& request : requests) {
    if (way == Way::kPrepared) {
      machine.answer_prepared(request);
    } else {
      machine.answer(request);
    }
  }
}

/// The first pass is not timed. It fills the caches, and lets the backend make the keys and tables that it
/// keeps.
double time_for_each_request(Machine& machine, const Entrant& entrant) {
  const std::vector<Request>& requests = entrant.workload->requests;
  entrant.workload->set_up(machine);
  answer_all(machine, requests, entrant.way);
  const auto start = Clock::now();
  answer_all(machine, requests, entrant.way);
  return 1e9 * Seconds(Clock::now() - start).count() / static_cast<double>(requests.size());
}

}  // namespace

Quartiles::Quartiles(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  lower = values[values.size() / 4];
  median = values[values.size() / 2];
  upper = values[values.size() - 1 - values.size() / 4];
}

Quartiles Entrant::against(const Entrant& other) const {
  std::vector<double> ratios(rounds.size());
  std::transform(other.rounds.begin(), other.rounds.end(), rounds.begin(), ratios.begin(), std::divides<>());
  return Quartiles(ratios);
}

bool has_way(Machine& machine, const Workload& workload, Way way) {
  switch (way) {
    case Way::kInBatch: return machine.answer_together(workload.requests[0].op, {}).has_value();
    case Way::kPrepared: return machine.answer_prepared(workload.requests[0]).has_value();
    case Way::kAlone: break;
  }
  return true;
}

void race(std::span<const TimedBackend> backends, std::span<Entrant> entrants, Seconds time,
          const std::function<void(double)>& report) {
  const auto start = Clock::now();
  const auto is_over = [&] { return Clock::now() - start >= time; };
  for (std::size_t round = 0; !entrants.empty() && (round < kFewestRounds || !is_over()); ++round) {
    for (Entrant& entrant : entrants) {
      entrant.rounds.push_back(time_for_each_request(*backends[entrant.subject].machine, entrant));
    }
    report(is_over() ? 1 : Seconds(Clock::now() - start) / time);
    if (interrupted()) {
      break;
    }
  }
}

}  // namespace oddcheck
