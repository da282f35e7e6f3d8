#include "conformance/commands/ct/timing.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "conformance/core/base/interrupt.hpp"

namespace oddcheck {
namespace {

constexpr std::size_t kMeasurementsPerBlock = 512;
/// Bounds the memory of a long run.
constexpr std::size_t kMostMeasurements = std::size_t{1} << 24;

/// All secrets of a block are drawn before any is used, so that drawing one disturbs neither class.
void measure_block(Machine& machine, const Group& group, Request request, Random& random, Times& times) {
  std::vector<std::uint8_t> classes;
  Bytes secrets;
  for (std::size_t n = 0; n < kMeasurementsPerBlock; ++n) {
    const Bytes secret = classes.emplace_back(random.below(2)) == 0 ? random_key(group, random)
                                                                    : reference::to_bytes(1, group.length());
    secrets.insert(secrets.end(), secret.begin(), secret.end());
  }
  std::array<Clock::duration, kMeasurementsPerBlock> taken{};
  for (std::size_t n = 0; n < kMeasurementsPerBlock; ++n) {
    std::copy_n(&secrets[n * group.length()], group.length(), request.bytes[0].begin());
    if (request.op == Op::kSign || request.op == Op::kEcdh) {
      machine.answer(request);  // an adapter may keep its last key pair, which is no leak of the library
    }
    const auto start = Clock::now();
    machine.answer(request);
    taken[n] = Clock::now() - start;
  }
  for (std::size_t n = 0; n < kMeasurementsPerBlock; ++n) {
    times[classes[n]].push_back(Seconds(taken[n]).count());
  }
}

double mean_of(std::span<const double> sample) {
  return std::accumulate(sample.begin(), sample.end(), 0.0) / static_cast<double>(sample.size());
}

/// The shortest time that two readings of the clock can tell from none.
Seconds step_of_clock() {
  Clock::duration shortest = Clock::duration::max();
  for (int attempt = 0; attempt < 100; ++attempt) {
    const auto start = Clock::now();
    auto later = start;
    while (later == start) {
      later = Clock::now();
    }
    shortest = std::min(shortest, later - start);
  }
  return shortest;
}

/// Interrupts give times a long tail, which hides a small difference. So t is also taken without the slowest.
/// Both classes are sorted.
double largest_t(std::span<const double> first, std::span<const double> second) {
  std::vector<double> all(first.size() + second.size());
  std::merge(first.begin(), first.end(), second.begin(), second.end(), all.begin());
  double largest = 0;
  for (const std::size_t percent : {100U, 99U, 90U, 75U, 50U}) {
    const double limit = all[(all.size() - 1) * percent / 100];
    const auto kept = [limit](std::span<const double> values) {
      return std::span(values.begin(), std::upper_bound(values.begin(), values.end(), limit));
    };
    largest = std::max(largest, std::abs(welch_t(kept(first), kept(second))));
  }
  return largest;
}

/// Whether the test would report a leak if `slower` took so much longer.
bool would_show(double delay, std::vector<double> slower, std::span<const double> other) {
  for (double& time : slower) {
    time += delay;
  }
  return largest_t(slower, other) > kLeakingT;
}

/// Starts from a delay that is sure to show, and shortens it for as long as it does. Both classes are sorted.
double smallest_visible_delay(const Times& times, double clock_step) {
  constexpr double kShrinking = 0.7;
  const double spread =
      std::max(times[0].back(), times[1].back()) - std::min(times[0].front(), times[1].front());
  // No sample has a deviation above its spread, so this bounds the standard error of the difference of means.
  const double error = spread * std::sqrt(1.0 / static_cast<double>(times[0].size()) +
                                          1.0 / static_cast<double>(times[1].size()));
  double delay = std::max(std::abs(mean_of(times[0]) - mean_of(times[1])) + kLeakingT * error, clock_step);
  while (delay > clock_step) {
    const double shorter = std::max(kShrinking * delay, clock_step);
    if (!would_show(shorter, times[0], times[1]) || !would_show(shorter, times[1], times[0])) {
      break;
    }
    delay = shorter;
  }
  return delay;
}

}  // namespace

double welch_t(std::span<const double> first, std::span<const double> second) {
  double difference = 0;
  double variance = 0;
  for (const std::span<const double> sample : {first, second}) {
    if (sample.size() < 2) {
      return 0;
    }
    const auto count = static_cast<double>(sample.size());
    const double mean = mean_of(sample);
    difference = mean - difference;
    for (const double value : sample) {
      variance += (value - mean) * (value - mean) / (count - 1) / count;
    }
  }
  return difference == 0 ? 0 : -difference / std::sqrt(variance);
}

TimingOutcome judge_times(Times times, Seconds clock_step) {
  for (std::vector<double>& values : times) {
    std::sort(values.begin(), values.end());
  }
  return {.t = largest_t(times[0], times[1]),
          .measurements = times[0].size() + times[1].size(),
          .median = Seconds(times[0][times[0].size() / 2]),
          .smallest_visible = Seconds(smallest_visible_delay(times, clock_step.count()))};
}

TimingOutcome compare_times(Machine& machine, const Group& group, const Request& request, Seconds time,
                            Random random) {
  TimingOutcome weakest{};
  for (int run = 0; run == 0 || (run < 3 && weakest.leaks()); ++run) {
    Times times;
    const auto deadline = Clock::now() + time;
    do {
      measure_block(machine, group, request, random, times);
    } while (Clock::now() < deadline && !interrupted() && times[0].size() < kMostMeasurements / 2);
    const TimingOutcome outcome = judge_times(std::move(times), step_of_clock());
    weakest = run == 0 || outcome.t < weakest.t ? outcome : weakest;
  }
  return weakest;
}

}  // namespace oddcheck
