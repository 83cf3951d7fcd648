// Your own tests. `./assay test backward_shift` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, ErasingHidesNoOtherKey) {
  Slots slots(8);
  auto table = make_table(slots);
  for (int key : {6, 14, 0, 22, 9}) table->insert(key, 10 * key);
  EXPECT_TRUE(table->erase(14));
  EXPECT_EQ(table->find(22), 220);
  EXPECT_EQ(table->find(9), 90);
}
