// Model-written from the task text alone: iterative, with one bottom-up repair for both changes. A
// node of the wrong size is merged with a sibling, and the result is cut into 1, 2 or 3 even parts.
#include "ab_tree.hpp"

#include <algorithm>
#include <iterator>
#include <utility>
#include <vector>

namespace {

/// A node on a search path, and the index of the key or child that the search chose in it.
struct Step {
  Node* node;
  std::size_t index;
};
using Path = std::vector<Step>;

template <class Vector>
auto position(Vector& vector, std::size_t index) {
  return vector.begin() + static_cast<std::ptrdiff_t>(index);
}

/// Moves the elements of `source` from index `first` on to the end of `target`.
template <class Vector>
void move_tail(Vector& source, std::size_t first, Vector& target) {
  std::move(position(source, first), source.end(), std::back_inserter(target));
  source.erase(position(source, first), source.end());
}

bool is_leaf(const Node& node) { return node.children().empty(); }

std::size_t degree(const Node& node) { return node.keys().size() + 1; }

std::size_t rank_in(const Node& node, const OrderedKey& key) {
  const auto& keys = node.keys();
  return static_cast<std::size_t>(std::lower_bound(keys.begin(), keys.end(), key) - keys.begin());
}

bool holds(const Step& step, const OrderedKey& key) {
  const auto& keys = step.node->keys();
  return step.index < keys.size() && keys[step.index] == key;
}

Node* child_at(const Step& step) { return step.node->children()[step.index].get(); }

/// The path from the root to the key, or to the place in a leaf where it belongs.
Path search(const Tree& tree, const OrderedKey& key) {
  Path path;
  for (Node* node = tree.root.get();; node = child_at(path.back())) {
    path.push_back({node, rank_in(*node, key)});
    if (holds(path.back(), key) || is_leaf(*node)) return path;
  }
}

void merge_with_next(Node& parent, std::size_t index) {
  Node& left = *parent.children()[index];
  Node& right = *parent.children()[index + 1];
  left.keys().push_back(parent.keys()[index]);
  move_tail(right.keys(), 0, left.keys());
  move_tail(right.children(), 0, left.children());
  parent.keys().erase(position(parent.keys(), index));
  parent.children().erase(position(parent.children(), index + 1));
}

/// Cuts a child into as few nodes of degree at most b as possible, of nearly equal degrees.
void split_evenly(Node& parent, std::size_t index, std::size_t b) {
  Node& left = *parent.children()[index];
  for (std::size_t parts = (degree(left) + b - 1) / b; parts > 1; --parts) {
    const std::size_t kept = degree(left) - degree(left) / parts;
    auto right = std::make_unique<Node>();
    move_tail(left.keys(), kept, right->keys());
    if (!is_leaf(left)) move_tail(left.children(), kept, right->children());
    parent.keys().insert(position(parent.keys(), index), left.keys().back());
    left.keys().pop_back();
    parent.children().insert(position(parent.children(), index + 1), std::move(right));
  }
}

void repair_root(Tree& tree) {
  if (degree(*tree.root) > tree.b) {
    auto root = std::make_unique<Node>();
    root->children().push_back(std::move(tree.root));
    split_evenly(*root, 0, tree.b);
    tree.root = std::move(root);
  } else if (tree.root->children().size() == 1) {
    auto only_child = std::move(tree.root->children().front());
    tree.root = std::move(only_child);
  }
}

/// Restores the degrees after the leaf at the end of the path has gained or lost a key.
void repair(Tree& tree, Path path) {
  for (path.pop_back(); !path.empty(); path.pop_back()) {
    const Step step = path.back();
    const std::size_t child_degree = degree(*child_at(step));
    if (tree.a <= child_degree && child_degree <= tree.b) return;
    const std::size_t left = std::min(step.index, degree(*step.node) - 2);
    merge_with_next(*step.node, left);
    split_evenly(*step.node, left, tree.b);
  }
  repair_root(tree);
}

/// Overwrites the inner key at the end of the path with its successor, and extends the path to
/// that.
void pull_up_successor(Path& path) {
  const Step inner = path.back();
  ++path.back().index;
  while (!is_leaf(*path.back().node)) path.push_back({child_at(path.back()), 0});
  inner.node->keys()[inner.index] = path.back().node->keys().front();
}

}  // namespace

bool contains(const Tree& tree, const OrderedKey& key) {
  return holds(search(tree, key).back(), key);
}

bool insert(Tree& tree, const OrderedKey& key) {
  Path path = search(tree, key);
  if (holds(path.back(), key)) return false;
  auto& keys = path.back().node->keys();
  keys.insert(position(keys, path.back().index), key);
  repair(tree, std::move(path));
  return true;
}

bool erase(Tree& tree, const OrderedKey& key) {
  Path path = search(tree, key);
  if (!holds(path.back(), key)) return false;
  if (!is_leaf(*path.back().node)) pull_up_successor(path);
  auto& keys = path.back().node->keys();
  keys.erase(position(keys, path.back().index));
  repair(tree, std::move(path));
  return true;
}
