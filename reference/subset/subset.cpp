#include "subset.hpp"

#include <vector>

namespace {

/// Sorts the cells from `first` up to, but not including, `last`.
void merge_sort(Keys& keys, std::size_t first, std::size_t last, std::vector<OrderedKey>& merged) {
  if (last - first < 2) return;
  const std::size_t middle = first + (last - first) / 2;
  merge_sort(keys, first, middle, merged);
  merge_sort(keys, middle, last, merged);
  std::size_t left = first;
  std::size_t right = middle;
  for (std::size_t out = first; out < last; ++out) {
    const bool takes_left = right == last || (left < middle && keys[left] <= keys[right]);
    merged[out] = takes_left ? keys[left++] : keys[right++];
  }
  for (std::size_t i = first; i < last; ++i) keys[i] = merged[i];
}

bool occurs_in(const Keys& sorted, const OrderedKey& key) {
  std::size_t low = 0;
  std::size_t high = sorted.size();
  while (low < high) {
    const std::size_t middle = low + (high - low) / 2;
    if (sorted[middle] < key) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low < sorted.size() && sorted[low] == key;
}

}  // namespace

void sort_keys(Keys& keys) {
  std::vector<OrderedKey> merged(keys.size());
  merge_sort(keys, 0, keys.size(), merged);
}

bool subset_by_sorting(const Keys& a, Keys& b) {
  sort_keys(b);
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (!occurs_in(b, a[i])) return false;
  }
  return true;
}

bool subset_by_bits(const Numbers& a, const Numbers& b, Bits& bits) {
  for (std::size_t x = 0; x < bits.size(); ++x) bits[x] = false;
  for (std::size_t i = 0; i < b.size(); ++i) bits[b[i]] = true;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (!bits[a[i]]) return false;
  }
  return true;
}

bool submultiset_by_counts(const Numbers& a, const Numbers& b, Counters& counters) {
  for (std::size_t x = 0; x < counters.size(); ++x) counters[x] = 0;
  for (std::size_t i = 0; i < b.size(); ++i) ++counters[b[i]];
  // Each number of a uses up one of b.
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (--counters[a[i]] < 0) return false;
  }
  return true;
}
