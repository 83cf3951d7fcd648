#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <span>

#include "assay/random.hpp"

using assay::Random;

/// A thing to sort. You can copy and compare it, and print it for debugging. The harness notes
/// which two elements each comparison is between, and can tell equal elements apart.
class Element {
 public:
  std::strong_ordering operator<=>(const Element& other) const;
  bool operator==(const Element& other) const;
  friend std::ostream& operator<<(std::ostream& out, const Element& element);

 private:
  friend struct Referee;
  int value_ = 0;
  int origin_ = -1;
};

/// Sorts into ascending order. Each part's pivot is uniformly random among its elements.
void quicksort(std::span<Element> elements, Random& random);

/// The same, but partitioning a part of s >= 2 elements costs s - 1 of `budget`. Returns false when
/// the rest of the budget cannot pay for the next part, and true once all is sorted. Either way,
/// no element is lost.
bool try_quicksort(std::span<Element> elements, Random& random, std::uint64_t budget);

/// 2(n + 1)H_n - 4n, where H_n = 1 + 1/2 + ... + 1/n.
double expected_comparisons(std::size_t n);

/// Stands for try_quicksort.
using Attempt = std::function<bool(std::span<Element>, Random&, std::uint64_t budget)>;

/// Calls `attempt` until it succeeds, each time with a budget of twice the expected comparisons.
void sort_with_restarts(std::span<Element> elements, Random& random, const Attempt& attempt);
