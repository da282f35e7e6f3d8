#include "conformance/commands/fuzz/rota.hpp"

#include <gtest/gtest.h>

#include <map>

namespace oddcheck {
namespace {

/// Runs a rota on one core for a minute of pretended time. Returns the seconds that each target gets.
std::map<std::string_view, double> seconds_by_target(const std::map<std::string_view, double>& news_a_second,
                                                     Rota::WhenStalled when_stalled) {
  std::vector<const FuzzTarget*> targets;
  targets.reserve(news_a_second.size());
  for (const auto& [name, rate] : news_a_second) {
    targets.push_back(&find_fuzz_target(name));
  }
  Rota rota(targets, 1, Seconds(6));
  Clock::time_point now{};
  rota.extend(now + std::chrono::seconds(60), when_stalled);
  std::map<std::string_view, double> seconds;
  while (const std::optional<Shift> shift = rota.next(now)) {
    now += std::chrono::duration_cast<Clock::duration>(shift->length);
    seconds[shift->target->name] += shift->length.count();
    rota.report(*shift, shift->length,
                static_cast<std::size_t>(news_a_second.at(shift->target->name) * shift->length.count()),
                false);
  }
  return seconds;
}

TEST(Rota, GivesEachTargetItsShareWhateverItFinds) {
  const auto seconds =
      seconds_by_target({{"field", 0}, {"group", 500}, {"protocols", 2}}, Rota::WhenStalled::kGoOn);
  const auto share = [](std::string_view name) { return static_cast<double>(find_fuzz_target(name).share); };
  for (const auto& [name, time] : seconds) {
    EXPECT_NEAR(time, 60 * share(name) / (share("field") + share("group") + share("protocols")), 1) << name;
  }
  EXPECT_NEAR(seconds.at("field") + seconds.at("group") + seconds.at("protocols"), 60, 0.01);
}

TEST(Rota, BesideTheSuitesGivesTimeOnlyToTargetsThatMakeProgress) {
  const auto seconds =
      seconds_by_target({{"field", 0}, {"group", 5}, {"scalar", 0}}, Rota::WhenStalled::kStop);
  EXPECT_NEAR(seconds.at("field"), 2, 0.01);
  EXPECT_NEAR(seconds.at("group"), 56, 0.01);
  EXPECT_NEAR(seconds_by_target({{"field", 0}, {"group", 0}}, Rota::WhenStalled::kStop).at("group"), 3, 0.01);
}

TEST(Rota, GivesTheParsersLittleUnlessTheyAreAlone) {
  EXPECT_LE(seconds_by_target({{"field", 0}, {"parsers", 50}}, Rota::WhenStalled::kGoOn).at("parsers"), 5);
  EXPECT_NEAR(seconds_by_target({{"parsers", 0}}, Rota::WhenStalled::kGoOn).at("parsers"), 60, 0.01);
}

TEST(Rota, RestartsAFuzzerAfterAFindingOnlyAFewTimes) {
  Rota rota({&find_fuzz_target("field")}, 1, Seconds(100));
  int shifts = 0;
  while (const std::optional<Shift> shift = rota.next(Clock::now())) {
    rota.report(*shift, Seconds(0.1), 1, true);
    ++shifts;
  }
  EXPECT_EQ(shifts, 5);
}

}  // namespace
}  // namespace oddcheck
