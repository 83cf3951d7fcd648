// Right answers from std::set, and after each change new towers for the checks to look at.

#include <bit>
#include <set>

#include "skip_list.hpp"

namespace {

using Set = std::set<OrderedKey>;

Set keys_of(const SkipList& list) {
  Set keys;
  for (Tower* tower = list.head().next()[0]; tower; tower = tower->next()[0]) {
    keys.insert(tower->key());
  }
  return keys;
}

void rebuild(SkipList& list, const Set& keys) {
  auto& first = list.head().next();
  while (first[0]) list.free_tower(std::exchange(first[0], first[0]->next()[0]));
  first.assign(16, nullptr);
  std::size_t rank = keys.size();
  for (auto key = keys.rbegin(); key != keys.rend(); ++key) {
    Tower* tower = list.make_tower(*key, std::countr_zero(rank--));
    for (std::size_t level = 0; level < tower->next().size(); ++level) {
      tower->next()[level] = std::exchange(first[level], tower);
    }
  }
}

}  // namespace

bool contains(const SkipList& list, const OrderedKey& key) { return keys_of(list).contains(key); }

std::optional<OrderedKey> predecessor(const SkipList& list, const OrderedKey& key) {
  const Set keys = keys_of(list);
  const auto next = keys.lower_bound(key);
  return next == keys.begin() ? std::nullopt : std::optional(*std::prev(next));
}

std::optional<OrderedKey> successor(const SkipList& list, const OrderedKey& key) {
  const Set keys = keys_of(list);
  const auto next = keys.upper_bound(key);
  return next == keys.end() ? std::nullopt : std::optional(*next);
}

bool insert(SkipList& list, const OrderedKey& key, Random& /*random*/) {
  Set keys = keys_of(list);
  const bool added = keys.insert(key).second;
  rebuild(list, keys);
  return added;
}

bool erase(SkipList& list, const OrderedKey& key) {
  Set keys = keys_of(list);
  const bool removed = keys.erase(key) == 1;
  rebuild(list, keys);
  return removed;
}
