// Your own tests. `./assay test sorted_sequence` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, KeepsTheKeysInOrder) {
  Entries entries(6);
  auto sequence = make_sequence(entries, 0);
  sequence->insert(OrderedKey(9), 90);
  sequence->insert(OrderedKey(8), 80);
  EXPECT_EQ(sequence->find(OrderedKey(9)), 90);
  EXPECT_EQ(show(keys_and_values(entries, /*cells*/ 2)), "{{8, 80}, {9, 90}}");
}
