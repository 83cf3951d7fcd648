// Another design: heapsort, a merge of two sorted arrays instead of searches, and tables that
// start from a, are crossed off by b, and are cleared only where they are read.

#include <utility>

#include "subset.hpp"

namespace {

void sift_down(Keys& heap, std::size_t parent, std::size_t size) {
  for (std::size_t child = 2 * parent + 1; child < size; child = 2 * parent + 1) {
    if (child + 1 < size && heap[child] < heap[child + 1]) ++child;
    if (heap[parent] >= heap[child]) return;
    std::swap(heap[parent], heap[child]);
    parent = child;
  }
}

}  // namespace

void sort_keys(Keys& keys) {
  for (std::size_t parent = keys.size() / 2; parent-- > 0;) sift_down(keys, parent, keys.size());
  for (std::size_t size = keys.size(); size-- > 1;) {
    std::swap(keys[0], keys[size]);
    sift_down(keys, 0, size);
  }
}

bool subset_by_sorting(const Keys& a, Keys& b) {
  Keys wanted(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) wanted[i] = a[i];
  sort_keys(wanted);
  sort_keys(b);
  std::size_t found = 0;
  for (std::size_t i = 0; i < b.size(); ++i) {
    while (found < wanted.size() && wanted[found] == b[i]) ++found;
  }
  return found == wanted.size();
}

bool subset_by_bits(const Numbers& a, const Numbers& b, Bits& bits) {
  for (std::size_t i = 0; i < a.size(); ++i) bits[a[i]] = true;
  for (std::size_t i = 0; i < b.size(); ++i) bits[b[i]] = false;
  bool is_missing = false;
  for (std::size_t i = 0; i < a.size(); ++i) is_missing = is_missing || bits[a[i]];
  return !is_missing;
}

bool submultiset_by_counts(const Numbers& a, const Numbers& b, Counters& counters) {
  for (std::size_t i = 0; i < a.size(); ++i) counters[a[i]] = 0;
  for (std::size_t i = 0; i < b.size(); ++i) counters[b[i]] = 0;
  for (std::size_t i = 0; i < a.size(); ++i) ++counters[a[i]];
  std::size_t matched = 0;
  for (std::size_t i = 0; i < b.size(); ++i) matched += counters[b[i]]-- > 0;
  return matched == a.size();
}
