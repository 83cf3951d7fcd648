// Your own tests. `./assay test quicksort` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, SortsFiveElements) {
  auto elements = elements_of({4, 1, 5, 2, 3});
  Random random(1);
  quicksort(elements, random);
  EXPECT_EQ(elements, elements_of({1, 2, 3, 4, 5}));
}
