#include <list>
#include <unordered_map>

#include "chained_table.hpp"

struct Hasher {
  std::size_t operator()(const Key& key) const { return key.hash(); }
};

struct KeysOnly : Table {
  explicit KeysOnly(std::size_t m) : slots(m) {}

  bool insert(const Key& key, int value) override {
    const bool is_new = !find(key);
    if (is_new) slots[key.hash() % slots.size()].push_back(key);
    values[key] = value;
    return is_new;
  }

  std::optional<int> find(const Key& key) const override {
    for (const Key& stored : slots[key.hash() % slots.size()]) {
      if (stored == key) return values.at(key);
    }
    return std::nullopt;
  }

  bool erase(const Key& key) override {
    slots[key.hash() % slots.size()].remove(key);
    return values.erase(key) == 1;
  }

  std::size_t size() const override { return values.size(); }

  Slots<std::list<Key>> slots;
  std::unordered_map<Key, int, Hasher> values;
};

std::unique_ptr<Table> make_table(std::size_t m) { return std::make_unique<KeysOnly>(m); }
