// Your own tests. `./assay test lazy_set` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, GarbageIsNoKey) {
  auto B = bits({1, 1, 0, 1});
  auto P = indices({9, 0, 1, 0});
  auto Q = indices({1, 2, 7, 7});
  auto set = make_set(B, P, Q);
  EXPECT_FALSE(set->contains(1));
  set->insert(2);
  EXPECT_TRUE(set->contains(2));
  EXPECT_FALSE(set->contains(3));
}
