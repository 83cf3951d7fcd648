// Another design: Hoare's two-way partition, in which the pivot stays in one of the sides, a stack
// of parts instead of recursion, and the expected cost from its recurrence.

#include <cmath>
#include <utility>
#include <vector>

#include "quicksort.hpp"

namespace {

// The length of the left side. With the pivot in front, neither side is empty.
std::size_t split(std::span<Element> part) {
  const Element pivot = part.front();
  std::size_t left = 0;
  std::size_t right = part.size() - 1;
  while (true) {
    while (part[left] < pivot) ++left;
    while (pivot < part[right]) --right;
    if (left >= right) return right + 1;
    std::swap(part[left++], part[right--]);
  }
}

}  // namespace

void quicksort(std::span<Element> elements, Random& random) {
  try_quicksort(elements, random, ~std::uint64_t{0});
}

bool try_quicksort(std::span<Element> elements, Random& random, std::uint64_t budget) {
  std::uint64_t spent = 0;
  std::vector<std::span<Element>> parts{elements};
  while (!parts.empty()) {
    const std::span<Element> part = parts.back();
    parts.pop_back();
    if (part.size() <= 1) continue;
    spent += part.size() - 1;
    if (spent > budget) return false;
    std::swap(part.front(), part[random.bits() % part.size()]);
    const std::size_t length = split(part);
    parts.push_back(part.first(length));
    parts.push_back(part.subspan(length));
  }
  return true;
}

double expected_comparisons(std::size_t n) {
  double expected = 0;
  for (std::size_t size = 2; size <= n; ++size) {
    const auto s = static_cast<double>(size);
    expected = ((s + 1) * expected + 2 * (s - 1)) / s;
  }
  return expected;
}

void sort_with_restarts(std::span<Element> elements, Random& random, const Attempt& attempt) {
  const double budget = std::ceil(2 * expected_comparisons(elements.size()));
  if (attempt(elements, random, static_cast<std::uint64_t>(budget))) return;
  sort_with_restarts(elements, random, attempt);
}
