#include "quicksort.hpp"

#include <limits>
#include <utility>

namespace {

struct Sides {
  std::span<Element> less;
  std::span<Element> greater;
};

// Elements equal to the pivot stay between the sides, or equal input would take quadratic time.
// Throughout, [0, less_end) is less, [less_end, equal_end) equal and [equal_end, i) greater.
Sides partition(std::span<Element> part, Random& random) {
  std::swap(part[0], part[random.below(part.size())]);
  const Element pivot = part[0];
  std::size_t less_end = 0;
  std::size_t equal_end = 1;
  for (std::size_t i = 1; i < part.size(); ++i) {
    const auto order = part[i] <=> pivot;
    if (std::is_gt(order)) continue;
    std::swap(part[i], part[equal_end]);
    if (std::is_lt(order)) std::swap(part[less_end++], part[equal_end]);
    ++equal_end;
  }
  return {part.first(less_end), part.subspan(equal_end)};
}

bool sort_part(std::span<Element> part, Random& random, std::uint64_t& budget) {
  if (part.size() < 2) return true;
  const std::size_t cost = part.size() - 1;
  if (cost > budget) return false;
  budget -= cost;
  const auto [less, greater] = partition(part, random);
  return sort_part(less, random, budget) && sort_part(greater, random, budget);
}

}  // namespace

void quicksort(std::span<Element> elements, Random& random) {
  try_quicksort(elements, random, std::numeric_limits<std::uint64_t>::max());
}

bool try_quicksort(std::span<Element> elements, Random& random, std::uint64_t budget) {
  return sort_part(elements, random, budget);
}

double expected_comparisons(std::size_t n) {
  const auto size = static_cast<double>(n);
  double harmonic = 0;
  for (std::size_t i = 1; i <= n; ++i) harmonic += 1 / static_cast<double>(i);
  return 2 * (size + 1) * harmonic - 4 * size;
}

// By Markov's inequality each attempt fails with chance at most 1/2, whatever the last one left.
void sort_with_restarts(std::span<Element> elements, Random& random, const Attempt& attempt) {
  const auto budget = static_cast<std::uint64_t>(2 * expected_comparisons(elements.size()));
  bool sorted = false;
  while (!sorted) sorted = attempt(elements, random, budget);
}
