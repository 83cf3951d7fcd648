#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "assay/key.hpp"
#include "assay/visits.hpp"

using assay::OrderedKey;

/// A leaf has no children. Any other node has one child more than it has keys, and the keys below
/// children()[i] lie between keys()[i - 1] and keys()[i]. Calling either function visits the node.
class Node {
 public:
  using Keys = std::vector<OrderedKey>;
  using Children = std::vector<std::unique_ptr<Node>>;

  Keys& keys() { return visited(keys_); }
  const Keys& keys() const { return visited(keys_); }
  Children& children() { return visited(children_); }
  const Children& children() const { return visited(children_); }

 private:
  template <class Member>
  Member& visited(Member& member) const {
    visits_.note();
    return member;
  }

  Keys keys_;
  Children children_;
  assay::Visits visits_;
};

/// All leaves are equally deep. Each node has from a - 1 to b - 1 keys, except that the root may
/// have fewer: at least one, or none if it is a leaf.
struct Tree {
  std::size_t a;               ///< at least 2
  std::size_t b;               ///< at least 2a - 1
  std::unique_ptr<Node> root;  ///< never null
};

bool contains(const Tree& tree, const OrderedKey& key);

/// Adds the key and returns true, or returns false if it is present.
bool insert(Tree& tree, const OrderedKey& key);

/// Removes the key and returns true, or returns false if it is absent.
bool erase(Tree& tree, const OrderedKey& key);
