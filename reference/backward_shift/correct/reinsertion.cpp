// Another design: erase takes out the rest of the cluster and inserts it again.

#include <stdexcept>
#include <utility>
#include <vector>

#include "backward_shift.hpp"

namespace {

class ReinsertingTable : public Table {
 public:
  explicit ReinsertingTable(Slots& slots) : slots_(slots), m_(slots.size()) {}

  bool insert(std::uint64_t key, int value) override {
    const std::size_t index = search(key);
    if (index == m_) throw std::length_error("no free slot");
    if (std::exchange(slots_[index], Slot{true, key, value}).occupied) return false;
    ++count_;
    return true;
  }

  std::optional<int> find(std::uint64_t key) const override {
    const std::size_t index = search(key);
    if (index == m_ || !slots_[index].occupied) return std::nullopt;
    return slots_[index].value;
  }

  bool erase(std::uint64_t key) override {
    if (!find(key)) return false;
    std::vector<Slot> taken;
    for (std::size_t index = search(key); slots_[index].occupied; index = (index + 1) % m_) {
      taken.push_back(std::exchange(slots_[index], Slot{}));
    }
    count_ -= taken.size();
    for (const Slot& slot : taken) {
      if (slot.key != key) insert(slot.key, slot.value);
    }
    return true;
  }

  std::size_t size() const override { return count_; }

 private:
  std::size_t search(std::uint64_t key) const {
    for (std::size_t walked = 0; walked < m_; ++walked) {
      const std::size_t index = (key % m_ + walked) % m_;
      if (!slots_[index].occupied || slots_[index].key == key) return index;
    }
    return m_;
  }

  Slots& slots_;
  std::size_t m_;
  std::size_t count_ = 0;
};

}  // namespace

std::unique_ptr<Table> make_table(Slots& slots) {
  return std::make_unique<ReinsertingTable>(slots);
}
