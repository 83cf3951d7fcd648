#pragma once

#include <algorithm>

#include "assay/expect.hpp"
#include "trials.hpp"

namespace trials {

struct Degrees {
  std::size_t a;
  std::size_t b;
};

inline void expect_keys(const Survey& tree, const Keys& keys) {
  assay::expect(tree.obstacle.empty(), tree.obstacle);
  if (tree.keys == keys) return;
  const auto [actual, wanted] =
      std::mismatch(tree.keys.begin(), tree.keys.end(), keys.begin(), keys.end());
  assay::fail("from left to right, expected ",
              wanted == keys.end() ? "no more keys" : assay::text("key ", *wanted), ", but found ",
              actual == tree.keys.end() ? "no more keys" : assay::text("key ", *actual));
}

inline void expect_shape(const Survey& tree, Degrees degrees) {
  std::optional<std::size_t> leaf_depth;
  for (const auto& [depth, keys, children] : tree.nodes) {
    const bool is_leaf = children == 0;
    assay::expect(is_leaf || children == keys + 1, "a node at depth ", depth, " has ", keys,
                  " keys, but ", children, " children");
    const std::size_t least = depth > 0 ? degrees.a - 1 : is_leaf ? 0 : 1;
    assay::expect(keys >= least && keys < degrees.b, "keys in a node at depth ", depth, ": ", keys,
                  ", allowed: ", least, " to ", degrees.b - 1);
    if (!is_leaf) continue;
    if (!leaf_depth) leaf_depth = depth;
    assay::expect(depth == *leaf_depth, "there are leaves at depths ", *leaf_depth, " and ", depth);
  }
}

}  // namespace trials
