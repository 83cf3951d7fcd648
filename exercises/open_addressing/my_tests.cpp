// Your own tests. `./assay test open_addressing` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, ASearchPassesAnErasedSlot) {
  Slots slots(5);
  WatchedProbing probing(Scheme::linear, /*m*/ 5);
  auto table = make_table(slots, probing);
  table->insert(1, 10);
  table->insert(6, 20);
  table->erase(1);
  EXPECT_EQ(table->find(6), 20);
}
