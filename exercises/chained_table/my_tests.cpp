// Your own tests. `./assay test chained_table` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, KeysMayShareASlot) {
  auto table = make_table(4);
  table->insert(Key(1, /*hash*/ 5), 10);
  table->insert(Key(3, /*hash*/ 9), 30);
  EXPECT_EQ(table->find(Key(1, /*hash*/ 5)), 10);
  EXPECT_EQ(table->find(Key(4, /*hash*/ 13)), std::nullopt);
}
