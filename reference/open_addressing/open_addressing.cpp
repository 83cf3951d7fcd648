#include "open_addressing.hpp"

#include <stdexcept>

namespace {

class OpenTable : public Table {
 public:
  OpenTable(Slots& slots, const Probing& probing) : slots_(slots), probing_(probing) {}

  bool insert(std::uint64_t key, int value) override {
    const auto [match, first_free] = search(key);
    if (match != nullptr) {
      match->value = value;
      return false;
    }
    if (first_free == nullptr) throw std::length_error("the table is full");
    *first_free = {State::occupied, key, value};
    ++size_;
    return true;
  }

  std::optional<int> find(std::uint64_t key) const override {
    const Slot* slot = search(key).match;
    if (slot == nullptr) return std::nullopt;
    return slot->value;
  }

  bool erase(std::uint64_t key) override {
    Slot* match = search(key).match;
    if (match == nullptr) return false;
    // An empty slot would end the search for every key that was stored beyond it.
    match->state = State::erased;
    --size_;
    return true;
  }

  std::size_t size() const override { return size_; }

 private:
  struct Search {
    Slot* match = nullptr;
    Slot* first_free = nullptr;
  };

  // Only an empty slot proves that the key is absent. A table may have none, hence the bound on i.
  Search search(std::uint64_t key) const {
    Search found;
    for (std::size_t i = 0; i < slots_.size(); ++i) {
      Slot& slot = slots_[probing_.slot(key, i)];
      if (slot.state == State::occupied && slot.key == key) return {.match = &slot};
      if (slot.state != State::occupied && found.first_free == nullptr) found.first_free = &slot;
      if (slot.state == State::empty) break;
    }
    return found;
  }

  Slots& slots_;
  const Probing& probing_;
  std::size_t size_ = 0;
};

}  // namespace

std::unique_ptr<Table> make_table(Slots& slots, const Probing& probing) {
  return std::make_unique<OpenTable>(slots, probing);
}
