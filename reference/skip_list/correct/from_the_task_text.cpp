// Model-written from the task text alone: recursive descent without an update array, heights from
// the leading zeros of one word capped at 15, and a head that doubles and shrinks.
#include "skip_list.hpp"

#include <algorithm>
#include <bit>

namespace {

constexpr int tallest_height = 15;

template <class AnyTower>
AnyTower* last_before(AnyTower* tower, std::size_t level, const OrderedKey& key) {
  while (tower->next()[level] && tower->next()[level]->key() < key) tower = tower->next()[level];
  return tower;
}

const Tower* descend(const Tower* tower, std::size_t levels, const OrderedKey& key) {
  return levels == 0 ? tower : descend(last_before(tower, levels - 1, key), levels - 1, key);
}

const Tower* tower_before(const SkipList& list, const OrderedKey& key) {
  return descend(&list.head(), list.head().next().size(), key);
}

void link_tower(Tower* from, std::size_t level, Tower* fresh) {
  Tower* before = last_before(from, level, fresh->key());
  if (level > 0) link_tower(before, level - 1, fresh);
  if (level < fresh->next().size()) {
    fresh->next()[level] = before->next()[level];
    before->next()[level] = fresh;
  }
}

// Returns the tower that was unlinked, or null if the key is absent.
Tower* unlink_tower(Tower* from, std::size_t level, const OrderedKey& key) {
  Tower* before = last_before(from, level, key);
  Tower* candidate = before->next()[level];
  Tower* removed = nullptr;
  if (level > 0) {
    removed = unlink_tower(before, level - 1, key);
  } else if (candidate && candidate->key() == key) {
    removed = candidate;
  }
  if (removed && removed == candidate) before->next()[level] = removed->next()[level];
  return removed;
}

}  // namespace

bool contains(const SkipList& list, const OrderedKey& key) {
  const Tower* candidate = tower_before(list, key)->next()[0];
  return candidate && candidate->key() == key;
}

std::optional<OrderedKey> predecessor(const SkipList& list, const OrderedKey& key) {
  const Tower* before = tower_before(list, key);
  if (before == &list.head()) return std::nullopt;
  return before->key();
}

std::optional<OrderedKey> successor(const SkipList& list, const OrderedKey& key) {
  const Tower* after = tower_before(list, key)->next()[0];
  if (after && after->key() == key) after = after->next()[0];
  if (!after) return std::nullopt;
  return after->key();
}

bool insert(SkipList& list, const OrderedKey& key, Random& random) {
  if (contains(list, key)) return false;
  const auto height =
      static_cast<std::size_t>(std::min(std::countl_zero(random.bits()), tallest_height));
  auto& head_links = list.head().next();
  while (head_links.size() <= height) head_links.resize(2 * head_links.size());
  link_tower(&list.head(), head_links.size() - 1, list.make_tower(key, height));
  return true;
}

bool erase(SkipList& list, const OrderedKey& key) {
  auto& head_links = list.head().next();
  Tower* removed = unlink_tower(&list.head(), head_links.size() - 1, key);
  if (!removed) return false;
  list.free_tower(removed);
  while (head_links.size() > 1 && !head_links.back()) head_links.pop_back();
  return true;
}
