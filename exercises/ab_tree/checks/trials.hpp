#pragma once

#include "assay/trial.hpp"

namespace trials {

using assay::OrderedKey;
using assay::Trial;

using Keys = std::vector<std::int64_t>;

/// The nodes of a valid tree, level by level from the root.
using Levels = std::vector<std::vector<Keys>>;

struct NodeSize {
  std::size_t depth;
  std::size_t keys;
  std::size_t children;
};

struct Survey {
  Keys keys;  ///< from left to right
  std::vector<NodeSize> nodes;
  std::string obstacle;  ///< why a part of the tree could not be walked
};

inline constexpr Trial<void(std::size_t, std::size_t, Levels)> create{
    "Tree tree = tree_from_levels(/*a*/ {}, /*b*/ {}, {})"};
inline constexpr Trial<bool(OrderedKey)> contains{"contains(tree, {})"};
inline constexpr Trial<bool(OrderedKey)> insert{"insert(tree, {})"};
inline constexpr Trial<bool(OrderedKey)> erase{"erase(tree, {})"};
inline constexpr Trial<Survey()> survey{"keys_and_shape_of(tree)"};

/// The second counts the keys in nodes that are new since the first, or begin with another key.
inline constexpr Trial<void()> note_nodes{"auto old_nodes = nodes_of(tree)"};
inline constexpr Trial<std::size_t()> rebuilt_keys{"keys_in_new_nodes(tree, old_nodes)"};

}  // namespace trials
