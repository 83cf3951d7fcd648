// Your own tests. `./assay test perfect_hashing` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, FindsOnlyTheStoredKeys) {
  const Keys keys = {3, 10, 25, 42};
  AffineFamily family({.c = 1, .seed = 1}, keys, /*levels*/ 2);
  const WatchedTable table(layout_of(build_two_levels(keys, family)));
  EXPECT_TRUE(contains(3, table.hash, table.buckets, table.cells));
  EXPECT_FALSE(contains(7, table.hash, table.buckets, table.cells));
}
