#include "conformance/ct/timing.hpp"

#include <gtest/gtest.h>

namespace oddcheck {
namespace {

TEST(WelchT, FollowsItsDefinition) {
  // Means 3 and 8, variances 2.5 and 20/3: t = -5 / sqrt(2.5/5 + 20/12).
  const std::vector<double> first{1, 2, 3, 4, 5};
  const std::vector<double> second{5, 7, 9, 11};
  EXPECT_NEAR(welch_t(first, second), -3.39683, 1e-5);
  EXPECT_NEAR(welch_t(second, first), 3.39683, 1e-5);
  EXPECT_EQ(welch_t(first, first), 0);
  EXPECT_EQ(welch_t(first, std::vector<double>{9}), 0);
  EXPECT_EQ(welch_t(std::vector<double>{2, 2}, std::vector<double>{2, 2}), 0);
  EXPECT_GT(welch_t(std::vector<double>{3, 3}, std::vector<double>{2, 2}), kLeakingT);
}

}  // namespace
}  // namespace oddcheck
