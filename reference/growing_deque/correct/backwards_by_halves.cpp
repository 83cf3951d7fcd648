// Another design, and a wasteful one: optional cells, a ring that runs backwards with one cell
// free, growth by half, a late shrink before each pop, and copies where moves would do.

#include <optional>
#include <stdexcept>
#include <vector>

#include "growing_deque.hpp"

namespace {

class BackwardRing : public GrowingDeque {
 public:
  void push_back(Item item) override {
    make_room();
    cells_[past_back_] = item;
    past_back_ = down(past_back_, 1);
  }

  void push_front(Item item) override {
    make_room();
    front_ = (front_ + 1) % cells_.size();
    cells_[front_] = item;
  }

  Item pop_front() override {
    const Item item = at(0);
    trim();
    front_ = down(front_, 1);
    return item;
  }

  Item pop_back() override {
    const Item item = at(size() - 1);
    trim();
    past_back_ = (past_back_ + 1) % cells_.size();
    return item;
  }

  const Item& at(std::size_t index) const override {
    if (index >= size()) throw std::out_of_range("no such item");
    return *cells_[down(front_, index)];
  }

  std::size_t size() const override { return down(front_, past_back_); }
  bool empty() const override { return front_ == past_back_; }

 private:
  using Ring = std::vector<std::optional<Item>>;

  std::size_t down(std::size_t cell, std::size_t by) const {
    return cell >= by ? cell - by : cell + cells_.size() - by;
  }

  void make_room() {
    if (size() + 1 == cells_.size()) rebuild();
  }

  void trim() {
    if (cells_.size() > 64 && 6 * size() < cells_.size()) rebuild();
  }

  void rebuild() {
    const std::size_t count = size();
    Ring fresh(count + count / 2 + 2, Item());
    for (std::size_t index = 0; index < count; ++index) fresh[count - index] = at(index);
    cells_ = Ring(fresh);
    front_ = count;
    past_back_ = 0;
  }

  Ring cells_ = Ring(64);
  std::size_t front_ = 0;
  std::size_t past_back_ = 0;
};

}  // namespace

std::unique_ptr<GrowingDeque> make_deque() { return std::make_unique<BackwardRing>(); }
