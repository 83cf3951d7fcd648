// Another design: a vector per slot. New entries go to the back, and the last one fills a gap.

#include <vector>

#include "chained_table.hpp"

namespace {

class VectorTable : public Table {
 public:
  explicit VectorTable(std::size_t m) : slots_(m) {}

  bool insert(const Key& key, int value) override {
    Chain& chain = slots_[key.hash() % slots_.size()];
    for (Entry& entry : chain) {
      if (entry.key != key) continue;
      entry.value = value;
      return false;
    }
    chain.push_back({key, value});
    ++count_;
    return true;
  }

  std::optional<int> find(const Key& key) const override {
    for (const Entry& entry : slots_[key.hash() % slots_.size()]) {
      if (entry.key == key) return entry.value;
    }
    return std::nullopt;
  }

  bool erase(const Key& key) override {
    if (count_ == 0) return false;
    Chain& chain = slots_[key.hash() % slots_.size()];
    for (Entry& entry : chain) {
      if (entry.key != key) continue;
      entry = chain.back();
      chain.pop_back();
      --count_;
      return true;
    }
    return false;
  }

  std::size_t size() const override { return count_; }

 private:
  struct Entry {
    Key key;
    int value;
  };
  using Chain = std::vector<Entry>;

  Slots<Chain> slots_;
  std::size_t count_ = 0;
};

}  // namespace

std::unique_ptr<Table> make_table(std::size_t m) { return std::make_unique<VectorTable>(m); }
