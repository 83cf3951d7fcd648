// Your own tests. `./assay test min_cut` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, FindsTheCutOfTwoEdges) {
  const Graph graph{4, {{0, 1}, {0, 1}, {0, 1}, {1, 2}, {2, 3}, {2, 3}, {3, 0}}};
  Random random(1);
  EXPECT_EQ(min_cut(graph, /*error*/ 1e-6, contract, random).size, 2U);
}
