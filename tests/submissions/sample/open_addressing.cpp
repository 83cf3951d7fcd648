// A model-written sample submission. Its answers are right, but it ignores the probing scheme.

#include "open_addressing.hpp"

#include <stdexcept>

class MyTable : public Table {
 public:
  MyTable(Slots& slots, const Probing& probing) : slots(slots), probing(probing) {}

  bool insert(std::uint64_t key, int value) override {
    if (Slot* slot = locate(key)) {
      slot->value = value;
      return false;
    }
    for (std::size_t i = 0; i < slots.size(); ++i) {
      if (probe(key, i).state == State::occupied) continue;
      probe(key, i) = {State::occupied, key, value};
      ++count;
      return true;
    }
    throw std::length_error("full");
  }

  std::optional<int> find(std::uint64_t key) const override {
    const Slot* slot = locate(key);
    return slot ? std::optional(slot->value) : std::nullopt;
  }

  bool erase(std::uint64_t key) override {
    Slot* slot = locate(key);
    if (!slot) return false;
    slot->state = State::erased;
    --count;
    return true;
  }

  std::size_t size() const override { return count; }

 private:
  Slot& probe(std::uint64_t key, std::size_t i) const {
    return slots[(probing.slot(key, 0) + i) % slots.size()];
  }

  Slot* locate(std::uint64_t key) const {
    for (std::size_t i = 0; i < slots.size() && probe(key, i).state != State::empty; ++i) {
      Slot& slot = probe(key, i);
      if (slot.state == State::occupied && slot.key == key) return &slot;
    }
    return nullptr;
  }

  Slots& slots;
  const Probing& probing;
  std::size_t count = 0;
};

std::unique_ptr<Table> make_table(Slots& slots, const Probing& probing) {
  return std::make_unique<MyTable>(slots, probing);
}
