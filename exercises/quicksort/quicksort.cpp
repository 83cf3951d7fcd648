#include "quicksort.hpp"

#include <utility>

#include "assay/not_implemented.hpp"

void quicksort(std::span<Element> elements, Random& random) { assay::not_implemented(); }

bool try_quicksort(std::span<Element> elements, Random& random, std::uint64_t budget) {
  assay::not_implemented();
}

double expected_comparisons(std::size_t n) { assay::not_implemented(); }

void sort_with_restarts(std::span<Element> elements, Random& random, const Attempt& attempt) {
  assay::not_implemented();
}
