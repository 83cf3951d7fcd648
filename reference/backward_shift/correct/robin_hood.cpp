// Another design: each cluster is kept in the order of the homes. A miss stops early, and erase
// shifts by one slot until it meets a key at home.

#include <stdexcept>
#include <utility>

#include "backward_shift.hpp"

namespace {

class RobinHoodTable : public Table {
 public:
  explicit RobinHoodTable(Slots& slots) : slots_(slots), m_(slots.size()) {}

  bool insert(std::uint64_t key, int value) override {
    if (const auto index = index_of(key)) {
      slots_[*index].value = value;
      return false;
    }
    if (count_ == m_) throw std::length_error("no free slot");
    Slot carried{true, key, value};
    for (std::size_t index = key % m_; carried.occupied; index = (index + 1) % m_) {
      Slot& slot = slots_[index];
      if (!slot.occupied || lag(slot.key, index) < lag(carried.key, index))
        std::swap(slot, carried);
    }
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
    slots_[*index] = Slot{};
    for (std::size_t hole = *index;; hole = (hole + 1) % m_) {
      Slot& next = slots_[(hole + 1) % m_];
      if (!next.occupied || lag(next.key, (hole + 1) % m_) == 0) break;
      std::swap(slots_[hole], next);
    }
    --count_;
    return true;
  }

  std::size_t size() const override { return count_; }

 private:
  std::size_t lag(std::uint64_t key, std::size_t index) const {
    return (index + m_ - key % m_) % m_;
  }

  std::optional<std::size_t> index_of(std::uint64_t key) const {
    for (std::size_t walked = 0; walked < m_; ++walked) {
      const std::size_t index = (key % m_ + walked) % m_;
      const Slot& slot = slots_[index];
      if (!slot.occupied || lag(slot.key, index) < walked) break;
      if (slot.key == key) return index;
    }
    return std::nullopt;
  }

  Slots& slots_;
  std::size_t m_;
  std::size_t count_ = 0;
};

}  // namespace

std::unique_ptr<Table> make_table(Slots& slots) { return std::make_unique<RobinHoodTable>(slots); }
