#include "growing_deque.hpp"

#include <stdexcept>
#include <utility>
#include <vector>

namespace {

// A resize leaves the ring half full. So at least size_ / 2 calls pass before the next one, and
// they pay for its moves.
class GrowingRing : public GrowingDeque {
 public:
  void push_back(Item item) override {
    grow_if_full();
    cells_[cell_of(size_)] = std::move(item);
    ++size_;
  }

  void push_front(Item item) override {
    grow_if_full();
    head_ = cell_of(cells_.size() - 1);
    cells_[head_] = std::move(item);
    ++size_;
  }

  Item pop_front() override {
    if (empty()) throw std::out_of_range("pop_front on an empty deque");
    Item item = std::move(cells_[head_]);
    head_ = cell_of(1);
    --size_;
    shrink_if_sparse();
    return item;
  }

  Item pop_back() override {
    if (empty()) throw std::out_of_range("pop_back on an empty deque");
    --size_;
    Item item = std::move(cells_[cell_of(size_)]);
    shrink_if_sparse();
    return item;
  }

  const Item& at(std::size_t index) const override {
    if (index >= size_) throw std::out_of_range("no item at this index");
    return cells_[cell_of(index)];
  }

  std::size_t size() const override { return size_; }
  bool empty() const override { return size_ == 0; }

 private:
  static constexpr std::size_t fewest_cells = 2;

  std::size_t cell_of(std::size_t index) const { return (head_ + index) % cells_.size(); }

  void grow_if_full() {
    if (size_ == cells_.size()) resize(2 * cells_.size());
  }

  void shrink_if_sparse() {
    if (cells_.size() > fewest_cells && 4 * size_ <= cells_.size()) resize(cells_.size() / 2);
  }

  void resize(std::size_t count) {
    std::vector<Item> fresh(count);
    for (std::size_t i = 0; i < size_; ++i) fresh[i] = std::move(cells_[cell_of(i)]);
    cells_ = std::move(fresh);
    head_ = 0;
  }

  std::vector<Item> cells_ = std::vector<Item>(fewest_cells);
  std::size_t head_ = 0;
  std::size_t size_ = 0;
};

}  // namespace

std::unique_ptr<GrowingDeque> make_deque() { return std::make_unique<GrowingRing>(); }
