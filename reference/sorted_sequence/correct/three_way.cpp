// Another design: a recursive search of a closed range with three comparisons a round, a second
// search for each change, and swaps that carry an entry to or from the end.

#include <stdexcept>
#include <utility>

#include "sorted_sequence.hpp"

namespace {

long search(const Entries& entries, long first, long last, const OrderedKey& key) {
  if (first > last) return first;
  const long middle = (first + last + 1) / 2;
  if (entries[middle].key < key) return search(entries, middle + 1, last, key);
  if (entries[middle].key == key) return middle;
  return entries[middle].key > key ? search(entries, first, middle - 1, key) : first;
}

class SwappingArray : public SortedSequence {
 public:
  SwappingArray(Entries& entries, std::size_t n) : entries_(entries), count_(n) {}

  bool insert(const OrderedKey& key, int value) override {
    const bool is_new = !find(key);
    std::size_t cell = insertion_point(entries_, count_, key);
    if (is_new && count_ == entries_.size()) throw std::length_error("no free cell");
    Entry carried{key, value};
    const std::size_t last = is_new ? count_++ : cell;
    for (; cell <= last; ++cell) std::swap(carried, entries_[cell]);
    return is_new;
  }

  std::optional<int> find(const OrderedKey& key) const override {
    const std::size_t cell = insertion_point(entries_, count_, key);
    if (cell == count_ || key < entries_[cell].key) return std::nullopt;
    return entries_[cell].value;
  }

  bool remove(const OrderedKey& key) override {
    if (!find(key)) return false;
    const std::size_t gap = insertion_point(entries_, count_, key);
    Entry carried;
    for (std::size_t cell = count_--; cell > gap; --cell) std::swap(carried, entries_[cell - 1]);
    return true;
  }

  std::size_t size() const override { return count_; }

 private:
  Entries& entries_;
  std::size_t count_;
};

}  // namespace

std::size_t insertion_point(const Entries& entries, std::size_t n, const OrderedKey& key) {
  return search(entries, 0, static_cast<long>(n) - 1, key);
}

std::unique_ptr<SortedSequence> make_sequence(Entries& entries, std::size_t n) {
  return std::make_unique<SwappingArray>(entries, n);
}
