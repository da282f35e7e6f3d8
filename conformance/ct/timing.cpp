#include "conformance/ct/timing.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "conformance/base/interrupt.hpp"

namespace oddcheck {
namespace {

constexpr std::size_t kMeasurementsPerBlock = 512;
/// Bounds the memory of a long run.
constexpr std::size_t kMostMeasurements = std::size_t{1} << 24;

/// By class: random, then fixed.
using Times = std::array<std::vector<double>, 2>;

/// All secrets of a block are drawn before any is used, so that drawing one disturbs neither class.
void measure_block(Machine& machine, const Group& group, Request request, Random& random, Times& times) {
  std::vector<std::uint8_t> classes;
  Bytes secrets;
  for (std::size_t n = 0; n < kMeasurementsPerBlock; ++n) {
    const Bytes secret = classes.emplace_back(random.below(2)) == 0 ? random_key(group, random)
                                                                    : reference::to_bytes(1, kKeyLength);
    secrets.insert(secrets.end(), secret.begin(), secret.end());
  }
  std::array<Clock::duration, kMeasurementsPerBlock> taken{};
  for (std::size_t n = 0; n < kMeasurementsPerBlock; ++n) {
    std::copy_n(&secrets[n * kKeyLength], kKeyLength, request.bytes[0].begin());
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

/// Interrupts give times a long tail, which hides a small difference. So t is also taken without the slowest.
TimingOutcome largest_t(Times times) {
  std::vector<double> all = times[0];
  all.insert(all.end(), times[1].begin(), times[1].end());
  for (std::vector<double>* values : {&all, times.data(), &times[1]}) {
    std::sort(values->begin(), values->end());
  }
  TimingOutcome outcome{0, all.size()};
  for (const std::size_t percent : {100U, 99U, 90U, 75U, 50U}) {
    const auto kept = [limit = all[(all.size() - 1) * percent / 100]](const std::vector<double>& values) {
      return std::span(values.begin(), std::upper_bound(values.begin(), values.end(), limit));
    };
    outcome.t = std::max(outcome.t, std::abs(welch_t(kept(times[0]), kept(times[1]))));
  }
  return outcome;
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
    const double mean = std::accumulate(sample.begin(), sample.end(), 0.0) / count;
    difference = mean - difference;
    for (const double value : sample) {
      variance += (value - mean) * (value - mean) / (count - 1) / count;
    }
  }
  return difference == 0 ? 0 : -difference / std::sqrt(variance);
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
    const TimingOutcome outcome = largest_t(std::move(times));
    weakest = run == 0 || outcome.t < weakest.t ? outcome : weakest;
  }
  return weakest;
}

}  // namespace oddcheck
