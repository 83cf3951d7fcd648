// A model-written sample submission, with a mistake left in.

#include "bounded_queue.hpp"

#include <stdexcept>

class Queue : public BoundedQueue {
 public:
  explicit Queue(std::size_t capacity) : cells(new Item[capacity]), capacity(capacity) {}
  ~Queue() override { delete[] cells; }

  void push_back(Item item) override {
    if (full()) throw std::length_error("full");
    cells[(head + count++) % capacity] = item;
  }

  void push_front(Item item) override {
    if (full()) throw std::length_error("full");
    head = (head - 1) % capacity;
    cells[head] = item;
    ++count;
  }

  Item pop_front() override {
    if (empty()) throw std::out_of_range("empty");
    Item item = cells[head];
    head = (head + 1) % capacity;
    --count;
    return item;
  }

  Item pop_back() override {
    if (empty()) throw std::out_of_range("empty");
    return cells[(head + --count) % capacity];
  }

  const Item& at(std::size_t index) const override {
    if (index >= count) throw std::out_of_range("index");
    return cells[(head + index) % capacity];
  }

  std::size_t size() const override { return count; }
  bool empty() const override { return count == 0; }
  bool full() const override { return count == capacity; }

 private:
  Item* cells;
  std::size_t capacity;
  std::size_t head = 0;
  std::size_t count = 0;
};

std::unique_ptr<BoundedQueue> make_queue(std::size_t capacity) {
  return std::make_unique<Queue>(capacity);
}
