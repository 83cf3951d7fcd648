// Your own tests. `./assay test bounded_queue` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, BothEndsWork) {
  auto queue = make_queue(3);
  queue->push_back(Item(1));
  queue->push_back(Item(2));
  queue->push_front(Item(3));
  EXPECT_TRUE(queue->full());
  EXPECT_EQ(show(queue->pop_back()), "Item(2)");
  EXPECT_EQ(show(queue->pop_front()), "Item(3)");
}
