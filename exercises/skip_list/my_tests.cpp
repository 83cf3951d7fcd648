// Your own tests. `./assay test skip_list` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, FindsTheNeighboursOf45) {
  auto list = list_of(/*key, height*/ {{10, 0}, {20, 1}, {30, 2}, {40, 0}, {50, 1}},
                      /*height of the head*/ 2);
  EXPECT_FALSE(contains(list, OrderedKey(45)));
  EXPECT_EQ(predecessor(list, OrderedKey(45)), OrderedKey(40));
  EXPECT_EQ(successor(list, OrderedKey(45)), OrderedKey(50));
}
