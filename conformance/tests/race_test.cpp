#include "conformance/commands/bench/race.hpp"

#include <gtest/gtest.h>

namespace oddcheck {
namespace {

TEST(Race, TakesEachRatioWithinARound) {
  // The machine is slow for both in the last two rounds, and turns slow between the two in the third.
  const Entrant ours{0, nullptr, Way::kAlone, {10, 10, 10, 30, 30}};
  const Entrant theirs{1, nullptr, Way::kAlone, {20, 20, 60, 60, 60}};
  const Quartiles ratio = ours.against(theirs);
  EXPECT_EQ(ratio.median, 2);  // the medians of the times would give 6
  EXPECT_EQ(ratio.spread(), 0);
  EXPECT_EQ(Quartiles(ours.rounds).spread(), 1);
}

}  // namespace
}  // namespace oddcheck
