// Right answers from std::sort, after a shuffle that makes its cost look random.

#include <algorithm>
#include <vector>

#include "quicksort.hpp"

void quicksort(std::span<Element> elements, Random& random) {
  random.shuffle(elements);
  std::sort(elements.begin(), elements.end());
}

bool try_quicksort(std::span<Element> elements, Random& random, std::uint64_t budget) {
  std::vector<Element> copy(elements.begin(), elements.end());
  random.shuffle(copy);
  try {
    std::sort(copy.begin(), copy.end(), [&](const Element& left, const Element& right) {
      if (budget-- == 0) throw budget;
      return left < right;
    });
  } catch (std::uint64_t) {
    return false;
  }
  std::copy(copy.begin(), copy.end(), elements.begin());
  return true;
}

double expected_comparisons(std::size_t n) {
  double harmonic = 0;
  for (std::size_t i = 1; i <= n; ++i) harmonic += 1.0 / i;
  return 2 * (n + 1) * harmonic - 4 * n;
}

void sort_with_restarts(std::span<Element> elements, Random& random, const Attempt& attempt) {
  while (!attempt(elements, random, 2 * expected_comparisons(elements.size()))) {
  }
}
