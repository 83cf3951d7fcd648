#pragma once

// What the printed cases use beyond ab_tree.hpp. The trials run the same code.

#include <algorithm>
#include <map>
#include <memory>
#include <stdexcept>
#include <utility>

#include "ab_tree.hpp"
#include "assay/inspect.hpp"
#include "trials.hpp"

namespace trials::helpers {

/// A tree with these nodes, given level by level from the root.
inline Tree tree_from_levels(std::size_t a, std::size_t b, const Levels& levels) {
  Node::Children below;
  for (auto level = levels.rbegin(); level != levels.rend(); ++level) {
    Node::Children nodes;
    auto child = below.begin();
    for (const Keys& keys : *level) {
      Node& node = *nodes.emplace_back(std::make_unique<Node>());
      node.keys() = Node::Keys(keys.begin(), keys.end());
      for (std::size_t i = 0; i <= keys.size() && !below.empty(); ++i) {
        if (child == below.end()) throw std::invalid_argument("a level has too few nodes");
        node.children().push_back(std::move(*child++));
      }
    }
    below = std::move(nodes);
  }
  return {a, b, std::move(below.front())};
}

/// Calls `on_node` for each node, parents first, and `on_key` for each key from left to right.
/// Returns what stopped it, or null.
template <class OnNode, class OnKey>
const char* walk(const Node* node, std::size_t depth, OnNode& on_node, OnKey& on_key) {
  if (node == nullptr) return depth == 0 ? "the root is null" : "a child is null";
  if (depth == 1000) return "the tree has more than 1000 levels";
  on_node(*node, depth);
  const auto& keys = node->keys();
  const auto& children = node->children();
  for (std::size_t i = 0; i < std::max(keys.size(), children.size()); ++i) {
    if (i < children.size()) {
      if (const char* stop = walk(children[i].get(), depth + 1, on_node, on_key)) return stop;
    }
    if (i < keys.size()) on_key(assay::Inspect::label(keys[i]));
  }
  return nullptr;
}

/// The keys from left to right, and the depth and size of each node.
inline Survey keys_and_shape_of(const Tree& tree) {
  Survey survey;
  auto on_node = [&](const Node& node, std::size_t depth) {
    survey.nodes.push_back({depth, node.keys().size(), node.children().size()});
  };
  auto on_key = [&](std::int64_t key) { survey.keys.push_back(key); };
  if (const char* stop = walk(tree.root.get(), 0, on_node, on_key)) survey.obstacle = stop;
  return survey;
}

/// Nodes, each with its first key. That tells a new node at a reused address apart.
using NodeKeys = std::map<const Node*, std::int64_t>;

/// The nodes that have a key.
inline NodeKeys nodes_of(const Tree& tree) {
  NodeKeys nodes;
  auto on_node = [&](const Node& node, std::size_t /*depth*/) {
    if (!node.keys().empty()) nodes[&node] = assay::Inspect::label(node.keys().front());
  };
  auto on_key = [](std::int64_t /*key*/) {};
  walk(tree.root.get(), 0, on_node, on_key);
  return nodes;
}

/// How many keys lie in nodes that are not among the old ones, or now begin with another key.
inline std::size_t keys_in_new_nodes(const Tree& tree, const NodeKeys& old_nodes) {
  std::size_t count = 0;
  auto on_node = [&](const Node& node, std::size_t /*depth*/) {
    if (node.keys().empty()) return;
    const auto old = old_nodes.find(&node);
    if (old != old_nodes.end() && old->second == assay::Inspect::label(node.keys().front())) return;
    count += node.keys().size();
  };
  auto on_key = [](std::int64_t /*key*/) {};
  walk(tree.root.get(), 0, on_node, on_key);
  return count;
}

}  // namespace trials::helpers
