// Your own tests. `./assay test hash_map` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/answers.hpp"
#include "assay/testing.hpp"
#include "hash_map.hpp"

TEST(MyTests, WordsCanBeCounted) {
  HashMap<std::string, int> counts(2);
  for (const char* word : {"to", "be", "or", "not", "to", "be"}) ++counts[word];
  EXPECT_EQ(counts.find("to"), 2);
  EXPECT_EQ(counts.size(), 4U);
}
