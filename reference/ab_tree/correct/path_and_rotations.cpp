// Another design: loops over a recorded path, linear search, uneven splits, the successor in
// place of the predecessor, and borrowing from either neighbour before any merge.

#include <utility>

#include "ab_tree.hpp"

namespace {

struct Stop {
  Node* node;
  std::size_t index;
};

bool descend(Node* node, const OrderedKey& key, std::vector<Stop>& path) {
  while (true) {
    std::size_t i = 0;
    while (i < node->keys().size() && node->keys()[i] < key) ++i;
    path.push_back({node, i});
    if (i < node->keys().size() && !(key < node->keys()[i])) return true;
    if (node->children().empty()) return false;
    node = node->children()[i].get();
  }
}

void rotate_right(Node& left, OrderedKey& between, Node& right) {
  right.keys().insert(right.keys().begin(), std::exchange(between, left.keys().back()));
  left.keys().pop_back();
  if (left.children().empty()) return;
  right.children().insert(right.children().begin(), std::move(left.children().back()));
  left.children().pop_back();
}

void rotate_left(Node& left, OrderedKey& between, Node& right) {
  left.keys().push_back(std::exchange(between, right.keys().front()));
  right.keys().erase(right.keys().begin());
  if (right.children().empty()) return;
  left.children().push_back(std::move(right.children().front()));
  right.children().erase(right.children().begin());
}

void split_off(Node& parent, std::size_t i, std::size_t a) {
  Node& left = *parent.children()[i];
  auto right = std::make_unique<Node>();
  if (!left.children().empty()) {
    right->children().push_back(std::move(left.children().back()));
    left.children().pop_back();
  }
  OrderedKey between = left.keys().back();
  left.keys().pop_back();
  while (right->keys().size() < a - 1) rotate_right(left, between, *right);
  parent.keys().insert(parent.keys().begin() + i, between);
  parent.children().insert(parent.children().begin() + i + 1, std::move(right));
}

void refill(Node& parent, std::size_t i, std::size_t a) {
  auto& keys = parent.keys();
  auto& children = parent.children();
  if (i > 0 && children[i - 1]->keys().size() >= a) {
    return rotate_right(*children[i - 1], keys[i - 1], *children[i]);
  }
  if (i < keys.size() && children[i + 1]->keys().size() >= a) {
    return rotate_left(*children[i], keys[i], *children[i + 1]);
  }
  if (i == keys.size()) --i;
  children[i]->keys().push_back(keys[i]);
  for (const auto& key : children[i + 1]->keys()) children[i]->keys().push_back(key);
  for (auto& child : children[i + 1]->children())
    children[i]->children().push_back(std::move(child));
  keys.erase(keys.begin() + i);
  children.erase(children.begin() + i + 1);
}

}  // namespace

bool contains(const Tree& tree, const OrderedKey& key) {
  std::vector<Stop> path;
  return descend(tree.root.get(), key, path);
}

bool insert(Tree& tree, const OrderedKey& key) {
  std::vector<Stop> path;
  if (descend(tree.root.get(), key, path)) return false;
  auto& keys = path.back().node->keys();
  keys.insert(keys.begin() + path.back().index, key);
  while (path.back().node->keys().size() >= tree.b) {
    path.pop_back();
    if (path.empty()) {
      auto root = std::make_unique<Node>();
      root->children().push_back(std::move(tree.root));
      tree.root = std::move(root);
      path.push_back({tree.root.get(), 0});
    }
    split_off(*path.back().node, path.back().index, tree.a);
  }
  return true;
}

bool erase(Tree& tree, const OrderedKey& key) {
  std::vector<Stop> path;
  if (!descend(tree.root.get(), key, path)) return false;
  const Stop found = path.back();
  if (!found.node->children().empty()) {
    descend(found.node->children()[++path.back().index].get(), key, path);
    found.node->keys()[found.index] = path.back().node->keys().front();
  }
  auto& keys = path.back().node->keys();
  keys.erase(keys.begin() + path.back().index);
  while (path.size() > 1 && path.back().node->keys().size() + 1 < tree.a) {
    path.pop_back();
    refill(*path.back().node, path.back().index, tree.a);
  }
  if (tree.root->keys().empty() && !tree.root->children().empty()) {
    tree.root = std::move(tree.root->children().front());
  }
  return true;
}
