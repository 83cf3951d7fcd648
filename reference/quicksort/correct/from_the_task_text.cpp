// Model-written from the task text alone: one shuffle, then stable three-way partitions out of
// place around each part's first element, which is thus uniform. Parts wait in a FIFO queue.
#include "quicksort.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <queue>
#include <utility>
#include <vector>

namespace {

using Part = std::span<Element>;

// Returns the smaller and the larger side. Both keep their order, so they stay shuffled.
std::pair<Part, Part> partition_around_first(Part part) {
  const Element pivot = part.front();
  std::vector<Element> smaller;
  std::vector<Element> equal{pivot};
  std::vector<Element> larger;
  for (const Element& element : part.subspan(1)) {
    if (element < pivot) {
      smaller.push_back(element);
    } else if (pivot < element) {
      larger.push_back(element);
    } else {
      equal.push_back(element);
    }
  }
  auto out = std::copy(smaller.begin(), smaller.end(), part.begin());
  out = std::copy(equal.begin(), equal.end(), out);
  std::copy(larger.begin(), larger.end(), out);
  return {part.first(smaller.size()), part.last(larger.size())};
}

}  // namespace

void quicksort(std::span<Element> elements, Random& random) {
  try_quicksort(elements, random, std::numeric_limits<std::uint64_t>::max());
}

bool try_quicksort(std::span<Element> elements, Random& random, std::uint64_t budget) {
  random.shuffle(elements);
  std::queue<Part> waiting;
  for (waiting.push(elements); !waiting.empty(); waiting.pop()) {
    const Part part = waiting.front();
    if (part.size() < 2) continue;
    const std::uint64_t cost = part.size() - 1;
    if (cost > budget) return false;
    budget -= cost;
    const auto [smaller, larger] = partition_around_first(part);
    waiting.push(larger);
    waiting.push(smaller);
  }
  return true;
}

double expected_comparisons(std::size_t n) {
  // There are n + 1 - span pairs that span so many ranks, each compared with chance 2 / span.
  double expected = 0;
  for (std::size_t span = n; span >= 2; --span) {
    expected += 2.0 * static_cast<double>(n + 1 - span) / static_cast<double>(span);
  }
  return expected;
}

void sort_with_restarts(std::span<Element> elements, Random& random, const Attempt& attempt) {
  const auto budget =
      static_cast<std::uint64_t>(std::floor(2 * expected_comparisons(elements.size())));
  while (!attempt(elements, random, budget)) {
  }
}
