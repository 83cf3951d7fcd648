// Another design: no array while it is empty, powers of two from 64, a test before each insert,
// marks that are used again, and shrinking as late as is allowed.

#include "rehashing_table.hpp"

namespace {

class DoublingTable : public Table {
 public:
  explicit DoublingTable(Memory& memory) : memory_(memory) {}

  bool insert(std::uint64_t key, int value) override {
    if (Slot* slot = slot_of(key)) {
      slot->value = value;
      return false;
    }
    if (m_ == 0) move_to(64);
    if (4 * used_ > 3 * m_) move_to(2 * count_ > m_ ? 2 * m_ : m_);
    place({State::occupied, key, value});
    ++count_;
    return true;
  }

  std::optional<int> find(std::uint64_t key) const override {
    const Slot* slot = slot_of(key);
    return slot != nullptr ? std::optional(slot->value) : std::nullopt;
  }

  bool erase(std::uint64_t key) override {
    Slot* slot = slot_of(key);
    if (slot == nullptr) return false;
    *slot = {State::erased, 0, 0};
    if (--count_ == 0) {
      slots_.reset();
      m_ = 0;
    }
    if (m_ > 16 * count_ + 64) move_to(m_ / 2);
    return true;
  }

  std::size_t size() const override { return count_; }

 private:
  Slot& probe(std::uint64_t position) const { return (*slots_)[position & (m_ - 1)]; }

  Slot* slot_of(std::uint64_t key) const {
    if (m_ == 0) return nullptr;
    for (std::uint64_t at = key; probe(at).state != State::empty; ++at) {
      if (probe(at).state == State::occupied && probe(at).key == key) return &probe(at);
    }
    return nullptr;
  }

  void place(const Slot& entry) {
    std::uint64_t at = entry.key;
    while (probe(at).state == State::occupied) ++at;
    if (probe(at).state == State::empty) ++used_;
    probe(at) = entry;
  }

  void move_to(std::size_t m) {
    const std::shared_ptr<Slots> old = slots_;
    std::size_t rest = m_;
    slots_ = memory_.allocate(m);
    m_ = m;
    used_ = 0;
    while (rest-- > 0) {
      if ((*old)[rest].state == State::occupied) place((*old)[rest]);
    }
  }

  Memory& memory_;
  std::shared_ptr<Slots> slots_;
  std::size_t m_ = 0;
  std::size_t count_ = 0;
  std::size_t used_ = 0;
};

}  // namespace

std::unique_ptr<Table> make_table(Memory& memory) {
  return std::make_unique<DoublingTable>(memory);
}
