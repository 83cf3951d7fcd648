// Right answers from the standard library. `at` hands out copies that lie in a row, like a ring's.

#include <deque>
#include <vector>

#include "growing_deque.hpp"

namespace {

class Wrapper : public GrowingDeque {
 public:
  void push_back(Item item) override { items_.push_back(item); }
  void push_front(Item item) override { items_.push_front(item); }
  Item pop_front() override { return remove(0); }
  Item pop_back() override { return remove(size() - 1); }
  std::size_t size() const override { return items_.size(); }
  bool empty() const override { return items_.empty(); }

  const Item& at(std::size_t index) const override {
    row_.resize(size());
    return row_.at(index) = items_.at(index);
  }

 private:
  Item remove(std::size_t index) {
    Item item = items_.at(index);
    items_.erase(items_.begin() + index);
    return item;
  }

  std::deque<Item> items_;
  mutable std::vector<Item> row_;
};

}  // namespace

std::unique_ptr<GrowingDeque> make_deque() { return std::make_unique<Wrapper>(); }
