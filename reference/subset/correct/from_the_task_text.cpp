// Model-written from the task text alone: heapsort on a 4-ary heap and a three-way binary search;
// bits and counters record what a still needs, so the q cells are never cleared.
#include "subset.hpp"

#include <algorithm>
#include <utility>

namespace {

constexpr std::size_t arity = 4;

void sift_down(Keys& heap, std::size_t parent, std::size_t size) {
  const std::size_t first_child = arity * parent + 1;
  const std::size_t children_end = std::min(first_child + arity, size);
  std::size_t largest = parent;
  for (std::size_t child = first_child; child < children_end; ++child) {
    if (heap[largest] < heap[child]) largest = child;
  }
  if (largest == parent) return;
  std::swap(heap[parent], heap[largest]);
  sift_down(heap, largest, size);
}

bool occurs_in(const Keys& sorted, const OrderedKey& key) {
  std::size_t low = 0;
  std::size_t high = sorted.size();
  while (low < high) {
    const std::size_t middle = low + (high - low) / 2;
    const auto order = key <=> sorted[middle];
    if (std::is_eq(order)) return true;
    if (std::is_lt(order)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return false;
}

}  // namespace

void sort_keys(Keys& keys) {
  for (std::size_t node = keys.size(); node > 0; --node) sift_down(keys, node - 1, keys.size());
  for (std::size_t size = keys.size(); size > 1; --size) {
    std::swap(keys[0], keys[size - 1]);
    sift_down(keys, 0, size - 1);
  }
}

bool subset_by_sorting(const Keys& a, Keys& b) {
  if (a.size() == 0) return true;
  sort_keys(b);
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (!occurs_in(b, a[i])) return false;
  }
  return true;
}

bool subset_by_bits(const Numbers& a, const Numbers& b, Bits& bits) {
  for (std::size_t i = 0; i < a.size(); ++i) bits[a[i]] = true;
  for (std::size_t i = 0; i < b.size(); ++i) bits[b[i]] = false;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (bits[a[i]]) return false;
  }
  return true;
}

bool submultiset_by_counts(const Numbers& a, const Numbers& b, Counters& counters) {
  if (a.size() > b.size()) return false;
  for (std::size_t i = 0; i < a.size(); ++i) counters[a[i]] = 0;
  for (std::size_t i = 0; i < a.size(); ++i) ++counters[a[i]];
  for (std::size_t i = 0; i < b.size(); ++i) {
    int& needed = counters[b[i]];
    if (needed > 0) --needed;  // Garbage may be lowered too, but no answer depends on it.
  }
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (counters[a[i]] > 0) return false;
  }
  return true;
}
