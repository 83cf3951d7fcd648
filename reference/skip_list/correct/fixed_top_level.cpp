// Model-written, and wasteful by a constant factor: each search starts at a fixed top level, copies
// the links of the towers on its way, and builds a vector of the predecessors on all levels.

#include "skip_list.hpp"

namespace {

constexpr std::size_t levels = 64;

template <class AnyTower>
std::vector<AnyTower*> predecessors(AnyTower* tower, const OrderedKey& key) {
  std::vector<AnyTower*> path;
  for (std::size_t level = levels; level-- > 0;) {
    std::vector<Tower*> links = tower->next();
    while (level < links.size() && links.at(level) && links.at(level)->key() < key) {
      tower = links.at(level);
      links = tower->next();
    }
    path.insert(path.begin(), tower);
  }
  return path;
}

}  // namespace

bool contains(const SkipList& list, const OrderedKey& key) {
  const Tower* next = predecessors(&list.head(), key).front()->next().front();
  return next != nullptr && next->key() == key;
}

std::optional<OrderedKey> predecessor(const SkipList& list, const OrderedKey& key) {
  const Tower* before = predecessors(&list.head(), key).front();
  if (before == &list.head()) return std::nullopt;
  return before->key();
}

std::optional<OrderedKey> successor(const SkipList& list, const OrderedKey& key) {
  const Tower* next = predecessors(&list.head(), key).front()->next().front();
  if (contains(list, key)) next = next->next().front();
  if (next == nullptr) return std::nullopt;
  return next->key();
}

bool insert(SkipList& list, const OrderedKey& key, Random& random) {
  if (contains(list, key)) return false;
  if (list.head().next().size() < levels) list.head().next().resize(levels);
  std::size_t height = 0;
  while (height + 1 < levels && random.coin()) ++height;
  const auto before = predecessors(&list.head(), key);
  Tower* tower = list.make_tower(key, height);
  for (std::size_t level = 0; level <= height; ++level) {
    tower->next().at(level) = before.at(level)->next().at(level);
    before.at(level)->next().at(level) = tower;
  }
  return true;
}

bool erase(SkipList& list, const OrderedKey& key) {
  if (!contains(list, key)) return false;
  const auto before = predecessors(&list.head(), key);
  Tower* tower = before.front()->next().front();
  for (std::size_t level = 0; level < tower->next().size(); ++level) {
    before.at(level)->next().at(level) = tower->next().at(level);
  }
  list.free_tower(tower);
  return true;
}
