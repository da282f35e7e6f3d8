#include "conformance/commands/fuzz/rota.hpp"

#include <algorithm>

namespace oddcheck {
namespace {

/// A fault that is easy to find stops every restart at once.
constexpr unsigned kMostRestarts = 4;
/// After the opening. A fuzzer rests between its shifts, so short ones cost nothing.
constexpr Seconds kShift{1};

}  // namespace

Rota::Rota(const std::vector<const FuzzTarget*>& targets, unsigned jobs, Seconds opening) {
  const std::size_t rounds = (targets.size() + jobs - 1) / jobs;
  const Seconds length = opening / static_cast<double>(std::max<std::size_t>(rounds, 1));
  for (const FuzzTarget* target : targets) {
    standings_.push_back({target});
  }
  for (std::size_t i = 0; i < rounds * jobs; ++i) {
    waiting_.emplace_back(targets[i % targets.size()], length);
  }
}

Seconds Rota::Standing::served() const { return (spent + running * kShift) / target->share; }

Rota::Standing& Rota::standing_of(const FuzzTarget& target) {
  return *std::find_if(standings_.begin(), standings_.end(),
                       [&](const Standing& s) { return s.target == &target; });
}

void Rota::extend(Clock::time_point end, WhenStalled when_stalled) {
  end_ = end;
  when_stalled_ = when_stalled;
}

std::optional<Shift> Rota::next(Clock::time_point now) {
  if (!waiting_.empty()) {
    const auto [target, length] = waiting_.front();
    waiting_.pop_front();
    ++standing_of(*target).running;
    return Shift{target, length, serial_++};
  }
  Standing* best = nullptr;
  for (Standing& standing : standings_) {
    const bool is_wanted =
        !standing.is_retired && (!standing.has_stalled() || when_stalled_ == WhenStalled::kGoOn);
    if (is_wanted && (best == nullptr || standing.served() < best->served())) {
      best = &standing;
    }
  }
  const Seconds left = end_ - now;
  if (best == nullptr || left < kShift) {
    return std::nullopt;
  }
  ++best->running;
  return Shift{best->target, left < 2 * kShift ? left : kShift, serial_++};
}

void Rota::report(const Shift& shift, Seconds took, std::size_t news, bool found_a_fault) {
  Standing& standing = standing_of(*shift.target);
  --standing.running;
  standing.spent += took;
  standing.since_news = news == 0 ? standing.since_news + took : Seconds(0);
  if (found_a_fault && ++standing.faults > kMostRestarts) {
    retire(*shift.target);
  } else if (found_a_fault && shift.length - took >= kShift) {
    waiting_.emplace_front(shift.target, shift.length - took);
  }
}

void Rota::retire(const FuzzTarget& target) {
  standing_of(target).is_retired = true;
  std::erase_if(waiting_, [&](const auto& shift) { return shift.first == &target; });
}

}  // namespace oddcheck
