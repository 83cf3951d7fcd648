// Your own tests. `./assay test growing_deque` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, GrowingKeepsTheOrder) {
  auto deque = make_deque();
  deque->push_back(Item(1));
  deque->push_front(Item(2));
  deque->push_back(Item(3));
  EXPECT_EQ(show(deque->pop_front()), "Item(2)");
  EXPECT_EQ(show(deque->pop_front()), "Item(1)");
  EXPECT_EQ(deque->size(), 1U);
}
