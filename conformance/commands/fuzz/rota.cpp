#include "conformance/commands/fuzz/rota.hpp"

#include <algorithm>

namespace oddcheck {
namespace {

/// A fault that is easy to find stops every restart at once.
constexpr unsigned kMostRestarts = 4;
/// After the opening. A fuzzer rests between its shifts, so short ones cost nothing.
constexpr Seconds kShift{1};
/// Of the time so far, unless no other target is left.
constexpr double kShareOfParsers = 1.0 / 16;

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

/// New inputs a second, up to one: targets that find more share the time equally. One that has stalled counts
/// as if it had found half an input, so it gets its turn again once the others are as slow.
double Rota::Standing::promise() const {
  return std::min((static_cast<double>(last_news) + 0.5) / std::max(lately, kShift).count(), 1.0) /
         (1 + running);
}

bool Rota::may_go_on(const Standing& standing) const {
  if (standing.is_retired || (standing.has_stalled() && when_stalled_ == WhenStalled::kStop)) {
    return false;
  }
  Seconds total{};
  bool is_alone = true;
  for (const Standing& each : standings_) {
    total += each.spent;
    is_alone = is_alone && (&each == &standing || each.is_retired);
  }
  return !standing.target->is_for_parsers() || is_alone ||
         standing.spent + standing.running * kShift < kShareOfParsers * total;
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
    if (may_go_on(standing) && (best == nullptr || std::pair(standing.promise(), -standing.spent) >
                                                       std::pair(best->promise(), -best->spent))) {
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
  standing.lately = news == 0 && standing.last_news == 0 ? standing.lately + took : took;
  standing.last_news = news;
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
