#include "sorted_sequence.hpp"

#include <stdexcept>

std::size_t insertion_point(const Entries& entries, std::size_t n, const OrderedKey& key) {
  // Every key before `low` is less than `key`, and none from `high` on is.
  std::size_t low = 0;
  std::size_t high = n;
  while (low < high) {
    const std::size_t middle = low + (high - low) / 2;
    if (entries[middle].key < key) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

namespace {

class SortedArray : public SortedSequence {
 public:
  SortedArray(Entries& entries, std::size_t n) : entries_(entries), size_(n) {}

  bool insert(const OrderedKey& key, int value) override {
    const std::size_t place = insertion_point(entries_, size_, key);
    if (holds(place, key)) {
      entries_[place].value = value;
      return false;
    }
    if (size_ == entries_.size()) throw std::length_error("the array is full");
    // From the back, so that no entry is overwritten before it has moved.
    for (std::size_t i = size_; i > place; --i) entries_[i] = entries_[i - 1];
    entries_[place] = {key, value};
    ++size_;
    return true;
  }

  std::optional<int> find(const OrderedKey& key) const override {
    const std::size_t place = insertion_point(entries_, size_, key);
    if (!holds(place, key)) return std::nullopt;
    return entries_[place].value;
  }

  bool remove(const OrderedKey& key) override {
    const std::size_t place = insertion_point(entries_, size_, key);
    if (!holds(place, key)) return false;
    for (std::size_t i = place; i + 1 < size_; ++i) entries_[i] = entries_[i + 1];
    --size_;
    return true;
  }

  std::size_t size() const override { return size_; }

 private:
  bool holds(std::size_t place, const OrderedKey& key) const {
    return place < size_ && entries_[place].key == key;
  }

  Entries& entries_;
  std::size_t size_;
};

}  // namespace

std::unique_ptr<SortedSequence> make_sequence(Entries& entries, std::size_t n) {
  return std::make_unique<SortedArray>(entries, n);
}
