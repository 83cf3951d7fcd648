#include "skip_list.hpp"

namespace {

// The last tower before the key on level 0. That may be the head.
const Tower& last_before(const SkipList& list, const OrderedKey& key) {
  const Tower* tower = &list.head();
  for (std::size_t level = tower->next().size(); level-- > 0;) {
    while (tower->next()[level] && tower->next()[level]->key() < key) tower = tower->next()[level];
  }
  return *tower;
}

// The same search for a change, which needs the last tower before the key on every level.
std::vector<Tower*> all_last_before(SkipList& list, const OrderedKey& key) {
  Tower* last = &list.head();
  std::vector<Tower*> path(last->next().size());
  for (std::size_t level = path.size(); level-- > 0;) {
    while (last->next()[level] && last->next()[level]->key() < key) last = last->next()[level];
    path[level] = last;
  }
  return path;
}

bool holds(const Tower* tower, const OrderedKey& key) { return tower && tower->key() == key; }

// Height i takes i heads and then one tail, which has chance 2^-(i + 1).
std::size_t random_height(Random& random) {
  std::size_t height = 0;
  while (random.coin()) ++height;
  return height;
}

}  // namespace

bool contains(const SkipList& list, const OrderedKey& key) {
  return holds(last_before(list, key).next()[0], key);
}

std::optional<OrderedKey> predecessor(const SkipList& list, const OrderedKey& key) {
  const Tower& before = last_before(list, key);
  if (&before == &list.head()) return std::nullopt;
  return before.key();
}

std::optional<OrderedKey> successor(const SkipList& list, const OrderedKey& key) {
  const Tower* after = last_before(list, key).next()[0];
  if (holds(after, key)) after = after->next()[0];
  if (after == nullptr) return std::nullopt;
  return after->key();
}

bool insert(SkipList& list, const OrderedKey& key, Random& random) {
  std::vector<Tower*> before = all_last_before(list, key);
  if (holds(before[0]->next()[0], key)) return false;
  const std::size_t height = random_height(random);
  while (before.size() <= height) {
    list.head().next().push_back(nullptr);
    before.push_back(&list.head());
  }
  Tower* tower = list.make_tower(key, height);
  for (std::size_t level = 0; level <= height; ++level) {
    tower->next()[level] = before[level]->next()[level];
    before[level]->next()[level] = tower;
  }
  return true;
}

bool erase(SkipList& list, const OrderedKey& key) {
  const std::vector<Tower*> before = all_last_before(list, key);
  Tower* tower = before[0]->next()[0];
  if (!holds(tower, key)) return false;
  for (std::size_t level = 0; level < tower->next().size(); ++level) {
    before[level]->next()[level] = tower->next()[level];
  }
  list.free_tower(tower);
  return true;
}
