// Your own tests. `./assay test zero_knowledge` runs them, and they are not graded.

#include <gtest/gtest.h>

#include "assay/testing.hpp"
#include "checks/helpers.hpp"

using namespace trials::helpers;

TEST(MyTests, TheResponseRenamesTheGraphToTheCommitment) {
  const Claim claim = {Graph{4, {{0, 1}, {1, 2}, {2, 3}}}, Graph{4, {{0, 2}, {0, 3}, {1, 2}}}};
  const Permutation secret = {1, 2, 0, 3};
  Random random(1);
  auto prover = make_prover(claim, secret, random);
  const Graph commitment = prover->commit();
  EXPECT_EQ(show(renamed(claim[0], prover->respond(0))), show(commitment));
}
