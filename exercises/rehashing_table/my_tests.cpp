// Your own tests. `./assay test rehashing_table` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, KeysSurviveARehash) {
  WatchedMemory memory;
  auto table = make_table(memory);
  for (int key = 0; key < 100; ++key) table->insert(key, 10 * key);
  EXPECT_EQ(table->size(), 100U);
  EXPECT_EQ(table->find(9), 90);
}
