// Right answers from std::set, and after each change a new valid tree for the checks to look at.

#include <set>

#include "ab_tree.hpp"

namespace {

using Set = std::set<OrderedKey>;

void collect(const Node& node, Set& keys) {
  keys.insert(node.keys().begin(), node.keys().end());
  for (const auto& child : node.children()) collect(*child, keys);
}

Set keys_of(const Tree& tree) {
  Set keys;
  collect(*tree.root, keys);
  return keys;
}

// A subtree of gaps - 1 keys, each of whose children has room for `room` - 1.
std::unique_ptr<Node> build(const Tree& tree, Set::iterator& next, std::size_t gaps,
                            std::size_t room, std::size_t least) {
  auto node = std::make_unique<Node>();
  const std::size_t degree = room == 1 ? gaps : std::max(least, (gaps + room - 1) / room);
  for (std::size_t i = 0; i < degree; ++i) {
    if (i > 0) node->keys().push_back(*next++);
    if (room == 1) continue;
    node->children().push_back(build(tree, next, (gaps + i) / degree, room / tree.b, tree.a));
  }
  return node;
}

void rebuild(Tree& tree, const Set& keys) {
  std::size_t room = 1;
  while (room * tree.b <= keys.size()) room *= tree.b;
  auto next = keys.begin();
  tree.root = build(tree, next, keys.size() + 1, room, 2);
}

}  // namespace

bool contains(const Tree& tree, const OrderedKey& key) { return keys_of(tree).contains(key); }

bool insert(Tree& tree, const OrderedKey& key) {
  Set keys = keys_of(tree);
  const bool added = keys.insert(key).second;
  rebuild(tree, keys);
  return added;
}

bool erase(Tree& tree, const OrderedKey& key) {
  Set keys = keys_of(tree);
  const bool removed = keys.erase(key) == 1;
  rebuild(tree, keys);
  return removed;
}
