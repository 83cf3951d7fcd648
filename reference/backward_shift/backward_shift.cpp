#include "backward_shift.hpp"

#include <stdexcept>

namespace {

class ShiftingTable : public Table {
 public:
  explicit ShiftingTable(Slots& slots) : slots_(slots) {}

  bool insert(std::uint64_t key, int value) override {
    const auto index = search(key);
    if (!index) throw std::length_error("the table is full");
    const bool is_new = !slots_[*index].occupied;
    slots_[*index] = {true, key, value};
    if (is_new) ++size_;
    return is_new;
  }

  std::optional<int> find(std::uint64_t key) const override {
    const auto index = search(key);
    if (!holds_key(index)) return std::nullopt;
    return slots_[*index].value;
  }

  bool erase(std::uint64_t key) override {
    const auto index = search(key);
    if (!holds_key(index)) return false;
    vacate(*index);
    --size_;
    return true;
  }

  std::size_t size() const override { return size_; }

 private:
  std::size_t home(std::uint64_t key) const { return key % slots_.size(); }
  std::size_t after(std::size_t index) const { return (index + 1) % slots_.size(); }

  std::size_t steps(std::size_t from, std::size_t to) const {
    return (to + slots_.size() - from) % slots_.size();
  }

  // The key's slot, or else the empty slot where it belongs. A full table may have neither.
  std::optional<std::size_t> search(std::uint64_t key) const {
    std::size_t index = home(key);
    for (std::size_t probes = 0; probes < slots_.size(); ++probes) {
      const Slot& slot = slots_[index];
      if (!slot.occupied || slot.key == key) return index;
      index = after(index);
    }
    return std::nullopt;
  }

  bool holds_key(std::optional<std::size_t> index) const {
    return index && slots_[*index].occupied;
  }

  // The hole is emptied at once, so that the walk ends even in a table that was full.
  void vacate(std::size_t hole) {
    slots_[hole].occupied = false;
    for (std::size_t next = after(hole); slots_[next].occupied; next = after(next)) {
      // A key whose home lies beyond the hole never passes it, and would be lost there.
      if (steps(home(slots_[next].key), next) < steps(hole, next)) continue;
      slots_[hole] = slots_[next];
      slots_[next].occupied = false;
      hole = next;
    }
  }

  Slots& slots_;
  std::size_t size_ = 0;
};

}  // namespace

std::unique_ptr<Table> make_table(Slots& slots) { return std::make_unique<ShiftingTable>(slots); }
