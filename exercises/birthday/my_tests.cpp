// Your own tests. `./assay test birthday` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, TwentyThreePeopleAreEnough) {
  EXPECT_NEAR(collision_chance(/*n*/ 22, /*m*/ 365), 0.4757, 0.0001);
  EXPECT_NEAR(collision_chance(/*n*/ 23, /*m*/ 365), 0.5073, 0.0001);
  EXPECT_EQ(keys_for_chance(0.5, /*m*/ 365), 23U);
}
