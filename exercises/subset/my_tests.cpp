// Your own tests. `./assay test subset` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, ARepeatMattersOnlyToTheCounts) {
  Filled<Numbers> a = {4, 1, 4};
  Filled<Numbers> b = {5, 1, 4, 1};
  Bits bits(6);
  Counters counters(6);
  EXPECT_TRUE(subset_by_bits(a, b, bits));
  EXPECT_FALSE(submultiset_by_counts(a, b, counters));
}
