#pragma once

#include <algorithm>
#include <numeric>

#include "assay/expect.hpp"
#include "trials.hpp"

namespace trials {

inline Values ascending(std::size_t n) {
  Values values(n);
  std::iota(values.begin(), values.end(), 0);
  return values;
}

/// The values as the run left them. Fails unless each element is there once.
inline Values values_after(const Run& run, const Values& input) {
  assay::expect(run.origins.size() == input.size(), "the number of elements has changed");
  Values values;
  std::vector<bool> seen(input.size());
  for (const int origin : run.origins) {
    const auto index = static_cast<std::size_t>(origin);
    assay::expect(index < input.size(), "leaves an element that was not in the input");
    assay::expect(!seen[index], "the element from index ", index, " (value ", input[index],
                  ") is there twice, and another is lost");
    seen[index] = true;
    values.push_back(input[index]);
  }
  return values;
}

inline void expect_sorted(const Run& run, const Values& input) {
  const Values values = values_after(run, input);
  const auto fall = std::is_sorted_until(values.begin(), values.end());
  if (fall == values.end()) return;
  if (values.size() <= 20) assay::fail("leaves ", values, ", which is not sorted");
  assay::fail("leaves ", fall[-1], " before ", *fall, ", at index ", fall - values.begin());
}

inline void expect_sorted_at_last(const std::vector<Run>& attempts, const Values& input) {
  if (attempts.empty() && input.size() <= 1) return;
  assay::expect(!attempts.empty() && attempts.back().finished, "not finished after ",
                attempts.size(), " attempts");
  expect_sorted(attempts.back(), input);
}

}  // namespace trials
