// Your own tests. `./assay test generic_queue` runs them, and they are not graded.

#include <gtest/gtest.h>

#include <memory>
#include <set>
#include <string>
#include <utility>

#include "generic_queue.hpp"
#include "tests/items.hpp"

TEST(MyTests, FirstInFirstOut) {
  GenericQueue<std::string> queue;
  queue.push("first");
  queue.push("second");
  EXPECT_EQ(queue.pop(), "first");
  EXPECT_EQ(queue.size(), 1U);
}
