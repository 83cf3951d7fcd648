// Your own tests. `./assay test ab_tree` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, AFullLeafTakesAnotherKey) {
  Tree tree = tree_from_levels(/*a*/ 2, /*b*/ 3, {{{3}}, {{1}, {5, 7}}});
  EXPECT_TRUE(insert(tree, OrderedKey(9)));
  EXPECT_TRUE(contains(tree, OrderedKey(9)));
  EXPECT_EQ(show(keys_and_shape_of(tree).keys), "{1, 3, 5, 7, 9}");
}
