// Your own tests. `./assay test closest_pair` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, FindsTheClosestOfFivePoints) {
  const std::vector<Point> points = {{1, 1}, {7, 1}, {-4, 3}, {7, 4}, {-2, 2}};
  Random random(1);
  const IndexPair answer = watch_closest_pair(points, random).answer;
  EXPECT_EQ(std::min(answer.first, answer.second), 2U);
  EXPECT_EQ(std::max(answer.first, answer.second), 4U);
}
