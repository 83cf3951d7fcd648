// Another design: one shuffle and then always the first pivot, three new lists per part, two
// comparisons per element, and an exception when the budget is spent.

#include <algorithm>
#include <cmath>
#include <vector>

#include "quicksort.hpp"

namespace {

using List = std::vector<Element>;

struct Spent {};

void append_sorted(const List& part, std::uint64_t& budget, List& sorted) {
  if (part.empty()) return;
  if (budget < part.size() - 1) throw Spent();
  budget -= part.size() - 1;
  List less;
  List equal;
  List greater;
  for (const Element& element : part) {
    (element == part[0] ? equal : element < part[0] ? less : greater).push_back(element);
  }
  append_sorted(less, budget, sorted);
  sorted.insert(sorted.end(), equal.begin(), equal.end());
  append_sorted(greater, budget, sorted);
}

}  // namespace

void quicksort(std::span<Element> elements, Random& random) {
  try_quicksort(elements, random, elements.size() * elements.size());
}

bool try_quicksort(std::span<Element> elements, Random& random, std::uint64_t budget) {
  random.shuffle(elements);
  List sorted;
  try {
    append_sorted(List(elements.begin(), elements.end()), budget, sorted);
  } catch (const Spent&) {
    return false;
  }
  std::copy(sorted.begin(), sorted.end(), elements.begin());
  return true;
}

// Two elements whose ranks are d apart are compared with chance 2/(d + 1).
double expected_comparisons(std::size_t n) {
  double sum = 0;
  for (std::size_t d = 1; d < n; ++d) {
    sum += 2 * static_cast<double>(n - d) / static_cast<double>(d + 1);
  }
  return sum;
}

void sort_with_restarts(std::span<Element> elements, Random& random, const Attempt& attempt) {
  if (elements.size() < 2) return;
  while (!attempt(elements, random, std::llround(2 * expected_comparisons(elements.size())))) {
  }
}
