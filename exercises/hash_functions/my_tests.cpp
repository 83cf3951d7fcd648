// Your own tests. `./assay test hash_functions` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, TheWorkedExamples) {
  EXPECT_EQ(multiplication_hash(123456, /*m*/ 10000), 41U);
  EXPECT_EQ(field_sum_hash(0xABC, /*width*/ 4, /*m*/ 7), 5U);
  EXPECT_EQ(mid_square_hash(123456, /*p*/ 6, /*q*/ 3), 383U);
}
