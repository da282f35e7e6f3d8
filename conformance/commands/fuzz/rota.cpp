#include "conformance/commands/fuzz/rota.hpp"

#include <algorithm>

namespace oddcheck {
namespace {

/// A fault that is easy to find stops every restart at once.
constexpr unsigned kMostRestarts = 4;
/// A shorter shift would mostly read the corpus.
constexpr Seconds kShortestShift{1};

}  // namespace

Rota::Rota(const std::vector<const FuzzTarget*>& targets, unsigned jobs, Seconds opening) {
  const std::size_t rounds = (targets.size() + jobs - 1) / jobs;
  const Seconds length = opening / static_cast<double>(std::max<std::size_t>(rounds, 1));
  for (const FuzzTarget* target : targets) {
    standings_.push_back({target, length});
  }
  for (std::size_t i = 0; i < rounds * jobs; ++i) {
    waiting_.emplace_back(targets[i % targets.size()], length);
  }
}

/// New inputs a second. One that has stalled counts as if it had found half an input, so it gets its turn
/// again once the others are as slow.
double Rota::Standing::promise() const {
  return (static_cast<double>(last_news) + 0.5) / std::max(last_length, kShortestShift).count() /
         (1 + running);
}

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
        !standing.is_retired && (standing.last_news > 0 || when_stalled_ == WhenStalled::kGoOn);
    if (is_wanted && (best == nullptr || standing.promise() > best->promise())) {
      best = &standing;
    }
  }
  const Seconds left = end_ - now;
  if (best == nullptr || left < kShortestShift) {
    return std::nullopt;
  }
  ++best->running;
  // Each start reads the corpus again, so the shifts of a target grow, but leave the others some time.
  const Seconds length = std::max(std::min(2 * best->last_length, left / 2), kShortestShift);
  return Shift{best->target, left - length < kShortestShift ? left : length, serial_++};
}

void Rota::report(const Shift& shift, Seconds took, std::size_t news, bool found_a_fault) {
  Standing& standing = standing_of(*shift.target);
  --standing.running;
  standing.last_length = took;
  standing.last_news = news;
  if (found_a_fault && ++standing.faults > kMostRestarts) {
    retire(*shift.target);
  } else if (found_a_fault && shift.length - took >= kShortestShift) {
    waiting_.emplace_front(shift.target, shift.length - took);
  }
}

void Rota::retire(const FuzzTarget& target) {
  standing_of(target).is_retired = true;
  std::erase_if(waiting_, [&](const auto& shift) { return shift.first == &target; });
}

}  // namespace oddcheck
