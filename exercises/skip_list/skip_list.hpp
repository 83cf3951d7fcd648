#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "assay/key.hpp"
#include "assay/random.hpp"
#include "assay/visits.hpp"

using assay::OrderedKey;
using assay::Random;

/// A tower of height h has h + 1 links, for the levels 0 to h. Calling key() or next() visits it.
class Tower {
 public:
  Tower(const Tower&) = delete;
  Tower& operator=(const Tower&) = delete;

  const OrderedKey& key() const { return visited(key_); }

  /// next()[l] is the next tower that reaches level l, or null if there is none.
  std::vector<Tower*>& next() { return visited(next_); }
  const std::vector<Tower*>& next() const { return visited(next_); }

 protected:
  Tower(const OrderedKey& key, std::size_t height) : key_(key), next_(height + 1) {}
  ~Tower() = default;

 private:
  template <class Member>
  Member& visited(Member& member) const {
    visits_.note();
    return member;
  }

  OrderedKey key_;
  std::vector<Tower*> next_;
  assay::Visits visits_;
};

/// The harness implements this. It owns the towers, and frees those that are left at the end.
class SkipList {
 public:
  /// Comes before all towers, and is at least as tall as each. Its key means nothing.
  virtual Tower& head() = 0;
  virtual const Tower& head() const = 0;

  /// A new tower with height + 1 null links. It is on no level yet.
  virtual Tower* make_tower(const OrderedKey& key, std::size_t height) = 0;
  virtual void free_tower(Tower* tower) = 0;

 protected:
  ~SkipList() = default;
};

bool contains(const SkipList& list, const OrderedKey& key);

/// The largest stored key that is less than `key`, which need not be stored itself.
std::optional<OrderedKey> predecessor(const SkipList& list, const OrderedKey& key);

/// The smallest stored key that is greater than `key`, which need not be stored itself.
std::optional<OrderedKey> successor(const SkipList& list, const OrderedKey& key);

/// Returns false if the key is present. Otherwise links in a tower for it, whose height is i with
/// chance 2^-(i + 1), and returns true.
bool insert(SkipList& list, const OrderedKey& key, Random& random);

/// Unlinks and frees the key's tower. Returns whether the key was present.
bool erase(SkipList& list, const OrderedKey& key);
