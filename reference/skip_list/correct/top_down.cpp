// Another design: a search first and then a second pass that links on the way down, heights from
// the bits of one draw and capped at 15, and a head that shrinks.

#include <algorithm>
#include <bit>
#include <utility>

#include "skip_list.hpp"

namespace {

template <class AnyTower>
AnyTower* advance(AnyTower* tower, std::size_t level, const OrderedKey& key, bool past_equal) {
  for (AnyTower* next = tower->next()[level]; next != nullptr; next = next->next()[level]) {
    if (next->key() > key || (next->key() == key && !past_equal)) break;
    tower = next;
  }
  return tower;
}

const Tower* descend(const SkipList& list, const OrderedKey& key, bool past_equal) {
  const Tower* tower = &list.head();
  for (std::size_t links = tower->next().size(); links > 0; --links) {
    tower = advance(tower, links - 1, key, past_equal);
  }
  return tower;
}

}  // namespace

bool contains(const SkipList& list, const OrderedKey& key) {
  const Tower* tower = descend(list, key, true);
  return tower != &list.head() && tower->key() == key;
}

std::optional<OrderedKey> predecessor(const SkipList& list, const OrderedKey& key) {
  const Tower* tower = descend(list, key, false);
  return tower == &list.head() ? std::nullopt : std::optional(tower->key());
}

std::optional<OrderedKey> successor(const SkipList& list, const OrderedKey& key) {
  const Tower* tower = descend(list, key, true)->next().front();
  return tower == nullptr ? std::nullopt : std::optional(tower->key());
}

bool insert(SkipList& list, const OrderedKey& key, Random& random) {
  const std::size_t height = std::min(std::countr_zero(random.bits()), 15);
  if (contains(list, key)) return false;
  Tower* fresh = list.make_tower(key, height);
  Tower* tower = &list.head();
  tower->next().resize(std::max(tower->next().size(), height + 1));
  for (std::size_t level = tower->next().size(); level-- > 0;) {
    tower = advance(tower, level, key, false);
    if (level <= height) fresh->next()[level] = std::exchange(tower->next()[level], fresh);
  }
  return true;
}

bool erase(SkipList& list, const OrderedKey& key) {
  if (!contains(list, key)) return false;
  Tower* tower = &list.head();
  Tower* found = nullptr;
  for (std::size_t level = tower->next().size(); level-- > 0;) {
    tower = advance(tower, level, key, false);
    Tower*& link = tower->next()[level];
    if (link != nullptr && link->key() == key) found = std::exchange(link, link->next()[level]);
  }
  list.free_tower(found);
  auto& top = list.head().next();
  while (top.size() > 1 && top.back() == nullptr) top.pop_back();
  return true;
}
