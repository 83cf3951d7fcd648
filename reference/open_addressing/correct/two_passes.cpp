// Another design: indices instead of pointers, a second pass to place a new key, early answers
// from the count, and erased slots wiped.

#include <stdexcept>

#include "open_addressing.hpp"

namespace {

class TwoPassTable : public Table {
 public:
  TwoPassTable(Slots& slots, const Probing& probing) : slots_(slots), probing_(probing) {}

  bool insert(std::uint64_t key, int value) override {
    if (const auto index = index_of(key)) {
      slots_[*index].value = value;
      return false;
    }
    if (count_ == slots_.size()) throw std::length_error("no free slot");
    std::size_t i = 0;
    while (slots_[probing_.slot(key, i)].state == State::occupied) ++i;
    slots_[probing_.slot(key, i)] = Slot{State::occupied, key, value};
    ++count_;
    return true;
  }

  std::optional<int> find(std::uint64_t key) const override {
    const auto index = index_of(key);
    return index ? std::optional(slots_[*index].value) : std::nullopt;
  }

  bool erase(std::uint64_t key) override {
    const auto index = index_of(key);
    if (!index) return false;
    slots_[*index] = Slot{State::erased, 0, 0};
    --count_;
    return true;
  }

  std::size_t size() const override { return count_; }

 private:
  std::optional<std::size_t> index_of(std::uint64_t key) const {
    if (count_ == 0) return std::nullopt;
    for (std::size_t i = 0; i < slots_.size(); ++i) {
      const std::size_t index = probing_.slot(key, i);
      if (slots_[index].state == State::empty) break;
      if (slots_[index].state == State::occupied && slots_[index].key == key) return index;
    }
    return std::nullopt;
  }

  Slots& slots_;
  const Probing& probing_;
  std::size_t count_ = 0;
};

}  // namespace

std::unique_ptr<Table> make_table(Slots& slots, const Probing& probing) {
  return std::make_unique<TwoPassTable>(slots, probing);
}
