// Your own tests. `./assay test universal_hashing` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, HashesAKeyOfFourParts) {
  const Numbers x = split_key(0x0304070B, /*bits*/ 32, /*m*/ 269);
  EXPECT_EQ(x, (Numbers{11, 7, 4, 3}));
  EXPECT_EQ(dot_hash(/*a*/ {2, 4, 261, 16}, x, /*m*/ 269), 66U);
}
