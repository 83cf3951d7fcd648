// Your own tests. `./assay test independent_hashing` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, MeasuresAFamilyOfFourMembers) {
  const Family family{2, {{0, 0, 0}, {0, 1, 1}, {1, 0, 1}, {1, 1, 0}}};
  EXPECT_EQ(members_hitting(family, /*keys*/ {0, 1, 2}, /*slots*/ {0, 1, 1}), 1U);
  EXPECT_NEAR(universality(family), 1, 1e-6);
  EXPECT_NEAR(independence(family, /*k*/ 3), 2, 1e-6);
}
