// Your own tests. `./assay test probe_sequences` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, Key25In11Slots) {
  EXPECT_EQ(linear_probe(/*key*/ 25, /*i*/ 8, /*m*/ 11), 0U);
  EXPECT_EQ(quadratic_probe(/*key*/ 25, /*i*/ 3, /*m*/ 11), 1U);
  EXPECT_EQ(show(whole_sequence(double_hash_probe, /*key*/ 25, /*m*/ 11)),
            "{3, 9, 4, 10, 5, 0, 6, 1, 7, 2, 8}");
}
