#pragma once

#include <vector>

/// All lists of `length` numbers below `base`, in lexicographic order.
template <class Number>
std::vector<std::vector<Number>> all_tuples(std::size_t length, Number base) {
  if (length == 0) return {{}};
  std::vector<std::vector<Number>> tuples;
  for (const auto& start : all_tuples(length - 1, base)) {
    for (Number last = 0; last < base; ++last) tuples.emplace_back(start).push_back(last);
  }
  return tuples;
}
