// Another design, as dense as is reasonable: always between half and three quarters full, and with
// no marks, since erase stores the rest of the cluster afresh.

#include <utility>

#include "rehashing_table.hpp"

namespace {

class TightTable : public Table {
 public:
  explicit TightTable(Memory& memory) : memory_(memory), slots_(memory.allocate(4)) {}

  bool insert(std::uint64_t key, int value) override {
    if (store({State::occupied, key, value}).state == State::occupied) return false;
    ++count_;
    refit();
    return true;
  }

  std::optional<int> find(std::uint64_t key) const override {
    const Slot& slot = at(search(key));
    return slot.state == State::occupied ? std::optional(slot.value) : std::nullopt;
  }

  bool erase(std::uint64_t key) override {
    std::size_t index = search(key);
    if (std::exchange(at(index), Slot{}).state == State::empty) return false;
    while (at(++index).state == State::occupied) store(std::exchange(at(index), Slot{}));
    --count_;
    refit();
    return true;
  }

  std::size_t size() const override { return count_; }

 private:
  Slot& at(std::size_t index) const { return (*slots_)[index % slots_->size()]; }

  std::size_t search(std::uint64_t key) const {
    std::size_t index = key % slots_->size();
    while (at(index).state == State::occupied && at(index).key != key) ++index;
    return index;
  }

  /// Returns what the slot held.
  Slot store(const Slot& entry) { return std::exchange(at(search(entry.key)), entry); }

  void refit() {
    const std::size_t m = slots_->size();
    if (4 * count_ <= 3 * m && m <= 2 * count_ + 8) return;
    const auto old = std::exchange(slots_, memory_.allocate(count_ * 8 / 5 + 4));
    for (std::size_t index = 0; index < m; ++index) {
      if ((*old)[index].state == State::occupied) store((*old)[index]);
    }
  }

  Memory& memory_;
  std::shared_ptr<Slots> slots_;
  std::size_t count_ = 0;
};

}  // namespace

std::unique_ptr<Table> make_table(Memory& memory) { return std::make_unique<TightTable>(memory); }
