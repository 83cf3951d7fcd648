// Another design: a std::list per slot. insert and erase both search twice.

#include <list>
#include <utility>

#include "chained_table.hpp"

namespace {

class ListTable : public Table {
 public:
  explicit ListTable(std::size_t m) : slots_(m) {}

  bool insert(const Key& key, int value) override {
    const bool was_present = erase(key);
    slots_[key.hash() % slots_.size()].emplace_back(key, value);
    ++count_;
    return !was_present;
  }

  std::optional<int> find(const Key& key) const override {
    for (const auto& [stored, value] : slots_[key.hash() % slots_.size()]) {
      if (stored == key) return value;
    }
    return std::nullopt;
  }

  bool erase(const Key& key) override {
    if (!find(key)) return false;
    slots_[key.hash() % slots_.size()].remove_if([&](auto& entry) { return entry.first == key; });
    --count_;
    return true;
  }

  std::size_t size() const override { return count_; }

 private:
  Slots<std::list<std::pair<Key, int>>> slots_;
  std::size_t count_ = 0;
};

}  // namespace

std::unique_ptr<Table> make_table(std::size_t m) { return std::make_unique<ListTable>(m); }
