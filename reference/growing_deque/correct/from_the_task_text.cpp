// Model-written from the task text alone: a ring that runs towards lower addresses, is allocated at
// the first push, and is refitted to 1.5n + 4 cells when it is full or less than a third full.
#include "growing_deque.hpp"

#include <memory>
#include <stdexcept>
#include <utility>

namespace {

class DescendingRing : public GrowingDeque {
 public:
  void push_back(Item item) override {
    if (size_ == capacity_) refit();
    cells_[cell_of(size_++)] = std::move(item);
  }

  void push_front(Item item) override {
    if (size_ == capacity_) refit();
    head_ = (head_ + 1) % capacity_;
    cells_[head_] = std::move(item);
    ++size_;
  }

  Item pop_front() override {
    prepare_pop();
    Item item = std::move(cells_[head_]);
    head_ = cell_of(1);
    --size_;
    return item;
  }

  Item pop_back() override {
    prepare_pop();
    return std::move(cells_[cell_of(--size_)]);
  }

  const Item& at(std::size_t index) const override {
    if (index >= size_) throw std::out_of_range("no item at this index");
    return cells_[cell_of(index)];
  }

  std::size_t size() const override { return size_; }
  bool empty() const override { return size_ == 0; }

 private:
  static constexpr std::size_t spare_cells = 4;

  std::size_t cell_of(std::size_t index) const { return (head_ + capacity_ - index) % capacity_; }

  // Shrinks before the item leaves, so that a failed allocation loses nothing.
  void prepare_pop() {
    if (empty()) throw std::out_of_range("the deque is empty");
    if (3 * (size_ + spare_cells) < capacity_) refit();
  }

  void refit() {
    const std::size_t capacity = size_ + size_ / 2 + spare_cells;
    auto cells = std::make_unique<Item[]>(capacity);
    for (std::size_t index = 0; index < size_; ++index) {
      cells[capacity - 1 - index] = std::move(cells_[cell_of(index)]);
    }
    cells_ = std::move(cells);
    capacity_ = capacity;
    head_ = capacity - 1;
  }

  std::unique_ptr<Item[]> cells_;
  std::size_t capacity_ = 0;
  std::size_t head_ = 0;
  std::size_t size_ = 0;
};

}  // namespace

std::unique_ptr<GrowingDeque> make_deque() { return std::make_unique<DescendingRing>(); }
