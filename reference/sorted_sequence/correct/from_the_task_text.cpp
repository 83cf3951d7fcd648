// Model-written from the task text alone: gallops from the front to bracket the key, then bisects
// recursively; an entry enters or leaves by swaps with its neighbours.
#include "sorted_sequence.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace {

/// The first cell in [low, high) whose key is not less than `key`, or high.
std::size_t bisect(const Entries& entries, std::size_t low, std::size_t high,
                   const OrderedKey& key) {
  if (low == high) return low;
  const std::size_t middle = low + (high - low) / 2;
  return entries[middle].key < key ? bisect(entries, middle + 1, high, key)
                                   : bisect(entries, low, middle, key);
}

class SortedArray : public SortedSequence {
 public:
  SortedArray(Entries& entries, std::size_t n) : entries_(entries), size_(n) {}

  bool insert(const OrderedKey& key, int value) override {
    const std::size_t place = insertion_point(entries_, size_, key);
    if (holds(place, key)) {
      entries_[place].value = value;
      return false;
    }
    if (size_ == entries_.size()) throw std::length_error("all cells are in use");
    entries_[size_] = Entry{key, value};
    for (std::size_t cell = size_; cell > place; --cell) {
      std::swap(entries_[cell - 1], entries_[cell]);
    }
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
    --size_;
    for (std::size_t cell = place; cell < size_; ++cell) {
      std::swap(entries_[cell], entries_[cell + 1]);
    }
    return true;
  }

  std::size_t size() const override { return size_; }

 private:
  bool holds(std::size_t cell, const OrderedKey& key) const {
    return cell < size_ && entries_[cell].key == key;
  }

  Entries& entries_;
  std::size_t size_;
};

}  // namespace

std::size_t insertion_point(const Entries& entries, std::size_t n, const OrderedKey& key) {
  std::size_t low = 0;
  std::size_t high = 0;
  while (high < n && entries[high].key < key) {
    low = high + 1;
    high = 2 * low;
  }
  return bisect(entries, low, std::min(high, n), key);
}

std::unique_ptr<SortedSequence> make_sequence(Entries& entries, std::size_t n) {
  return std::make_unique<SortedArray>(entries, n);
}
