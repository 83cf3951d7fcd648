#include "sorted_sequence.hpp"

#include <stdexcept>

#include "assay/not_implemented.hpp"

std::size_t insertion_point(const Entries& entries, std::size_t n, const OrderedKey& key) {
  assay::not_implemented();
}

namespace {

class SortedArray : public SortedSequence {
 public:
  SortedArray(Entries& entries, std::size_t n) : entries_(entries), size_(n) {}

  bool insert(const OrderedKey& key, int value) override { assay::not_implemented(); }

  std::optional<int> find(const OrderedKey& key) const override { assay::not_implemented(); }

  bool remove(const OrderedKey& key) override { assay::not_implemented(); }

  std::size_t size() const override { return size_; }

 private:
  Entries& entries_;
  std::size_t size_;
};

}  // namespace

std::unique_ptr<SortedSequence> make_sequence(Entries& entries, std::size_t n) {
  return std::make_unique<SortedArray>(entries, n);
}
