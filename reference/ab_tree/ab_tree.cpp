#include "ab_tree.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

// A change is made in a leaf. On the way back up, each node repairs the child below it.
namespace {

bool is_leaf(const Node& node) { return node.children().empty(); }

// The index of the key in this node, or else of the child that covers it.
std::size_t position(const Node& node, const OrderedKey& key) {
  return std::lower_bound(node.keys().begin(), node.keys().end(), key) - node.keys().begin();
}

bool holds_at(const Node& node, std::size_t i, const OrderedKey& key) {
  return i < node.keys().size() && node.keys()[i] == key;
}

template <class T>
T take(std::vector<T>& elements, std::size_t i) {
  T element = std::move(elements[i]);
  elements.erase(elements.begin() + i);
  return element;
}

// Moves the elements from index `first` on to the end of `to`.
template <class T>
void move_tail(std::vector<T>& from, std::size_t first, std::vector<T>& to) {
  std::move(from.begin() + first, from.end(), std::back_inserter(to));
  from.resize(first);
}

// The child has at least b >= 2a - 1 keys: one for the parent, and a - 1 for each half.
void split(Node& parent, std::size_t i) {
  Node& left = *parent.children()[i];
  auto right = std::make_unique<Node>();
  const std::size_t middle = left.keys().size() / 2;
  move_tail(left.keys(), middle + 1, right->keys());
  if (!is_leaf(left)) move_tail(left.children(), middle + 1, right->children());
  parent.keys().insert(parent.keys().begin() + i, take(left.keys(), middle));
  parent.children().insert(parent.children().begin() + i + 1, std::move(right));
}

// Joins the children i and i + 1, with the key between them.
void merge(Node& parent, std::size_t i) {
  Node& left = *parent.children()[i];
  const auto right = take(parent.children(), i + 1);
  left.keys().push_back(take(parent.keys(), i));
  move_tail(right->keys(), 0, left.keys());
  move_tail(right->children(), 0, left.children());
}

// A merge that overflows is split again, which shares the neighbour's keys evenly.
void repair(const Tree& tree, Node& parent, std::size_t i) {
  if (parent.children()[i]->keys().size() < tree.a - 1) {
    if (i > 0) --i;
    merge(parent, i);
  }
  if (parent.children()[i]->keys().size() >= tree.b) split(parent, i);
}

bool insert_below(const Tree& tree, Node& node, const OrderedKey& key) {
  const std::size_t i = position(node, key);
  if (holds_at(node, i, key)) return false;
  if (is_leaf(node)) {
    node.keys().insert(node.keys().begin() + i, key);
    return true;
  }
  const bool added = insert_below(tree, *node.children()[i], key);
  repair(tree, node, i);
  return added;
}

OrderedKey take_largest(const Tree& tree, Node& node) {
  const std::size_t last = node.keys().size();
  if (is_leaf(node)) return take(node.keys(), last - 1);
  const OrderedKey largest = take_largest(tree, *node.children()[last]);
  repair(tree, node, last);
  return largest;
}

bool erase_below(const Tree& tree, Node& node, const OrderedKey& key) {
  const std::size_t i = position(node, key);
  const bool is_here = holds_at(node, i, key);
  if (is_leaf(node)) {
    if (is_here) take(node.keys(), i);
    return is_here;
  }
  Node& child = *node.children()[i];
  if (is_here) node.keys()[i] = take_largest(tree, child);
  const bool removed = is_here || erase_below(tree, child, key);
  repair(tree, node, i);
  return removed;
}

bool contains_below(const Node& node, const OrderedKey& key) {
  const std::size_t i = position(node, key);
  if (holds_at(node, i, key)) return true;
  return !is_leaf(node) && contains_below(*node.children()[i], key);
}

}  // namespace

bool contains(const Tree& tree, const OrderedKey& key) { return contains_below(*tree.root, key); }

// The height changes only at the root, so all leaves stay equally deep.
bool insert(Tree& tree, const OrderedKey& key) {
  const bool added = insert_below(tree, *tree.root, key);
  if (tree.root->keys().size() == tree.b) {
    auto old_root = std::exchange(tree.root, std::make_unique<Node>());
    tree.root->children().push_back(std::move(old_root));
    split(*tree.root, 0);
  }
  return added;
}

bool erase(Tree& tree, const OrderedKey& key) {
  const bool removed = erase_below(tree, *tree.root, key);
  if (tree.root->children().size() == 1) tree.root = take(tree.root->children(), 0);
  return removed;
}
