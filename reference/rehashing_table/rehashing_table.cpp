#include "rehashing_table.hpp"

#include <algorithm>
#include <utility>

namespace {

constexpr std::size_t least_slots = 8;

// A rehash leaves the table a third full. That is a fixed share of m away from both limits, 3/4 and
// 1/8, so the calls before the next rehash pay for it.
class RehashingTable : public Table {
 public:
  explicit RehashingTable(Memory& memory) : memory_(memory), slots_(memory.allocate(least_slots)) {}

  bool insert(std::uint64_t key, int value) override {
    Slot& slot = search(key);
    const bool is_new = slot.state == State::empty;
    slot = {State::occupied, key, value};
    if (!is_new) return false;
    ++size_;
    if (4 * (size_ + marks_) > 3 * slots_->size()) rehash(roomy_size());
    return true;
  }

  std::optional<int> find(std::uint64_t key) const override {
    const Slot& slot = search(key);
    if (slot.state == State::empty) return std::nullopt;
    return slot.value;
  }

  bool erase(std::uint64_t key) override {
    Slot& slot = search(key);
    if (slot.state == State::empty) return false;
    slot.state = State::erased;
    --size_;
    ++marks_;
    if (slots_->size() > least_slots && 8 * size_ < slots_->size()) rehash(roomy_size());
    return true;
  }

  std::size_t size() const override { return size_; }

 private:
  // The key's slot, or else the empty slot that ends its search. Some slot is always empty.
  Slot& search(std::uint64_t key) const {
    Slots& slots = *slots_;
    for (std::size_t index = key % slots.size();; index = (index + 1) % slots.size()) {
      Slot& slot = slots[index];
      if (slot.state == State::empty) return slot;
      if (slot.state == State::occupied && slot.key == key) return slot;
    }
  }

  // It depends on the keys alone, so that one rule grows, shrinks and clears out marks.
  std::size_t roomy_size() const { return std::max(least_slots, 3 * size_); }

  void rehash(std::size_t m) {
    const auto old = std::exchange(slots_, memory_.allocate(m));
    for (std::size_t index = 0; index < old->size(); ++index) {
      const Slot& entry = (*old)[index];
      if (entry.state == State::occupied) search(entry.key) = entry;
    }
    marks_ = 0;
  }

  Memory& memory_;
  std::shared_ptr<Slots> slots_;
  std::size_t size_ = 0;
  std::size_t marks_ = 0;
};

}  // namespace

std::unique_ptr<Table> make_table(Memory& memory) {
  return std::make_unique<RehashingTable>(memory);
}
