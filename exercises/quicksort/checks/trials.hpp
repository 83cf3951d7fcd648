#pragma once

#include "assay/trial.hpp"

namespace trials {

using assay::Trial;

using Values = std::vector<int>;

struct Run {
  bool finished = true;
  std::vector<int> origins;  ///< for each element at the end, its index at the start
  std::uint64_t comparisons = 0;
  std::uint64_t pair_count = 0;
  std::vector<std::pair<int, int>> pairs;  ///< as values, the smaller first; for short inputs only
};

struct Restarts {
  std::vector<std::uint64_t> budgets;  ///< one per attempt
  std::vector<std::uint64_t> first_draws;
  bool got_all_elements = true;
  double expected_comparisons = 0;  ///< by the solution's own function
};

inline constexpr Trial<Run(Values, std::uint64_t)> sort{
    "auto elements = elements_of({});\nRandom random({});\nquicksort(elements, random)"};

inline constexpr Trial<Run(Values, std::uint64_t, std::uint64_t)> try_sort{
    "auto elements = elements_of({});\nRandom random({});\ntry_quicksort(elements, random, {})"};

inline constexpr Trial<double(std::size_t)> expected{"expected_comparisons({})"};

inline constexpr Trial<Restarts(std::size_t, std::size_t)> restart_failures{
    "// n = {}, and `attempt` fails {} times\nsort_with_restarts(elements, random, attempt)"};

/// One run per attempt. The Random of the first few attempts draws only zeros for a while.
inline constexpr Trial<std::vector<Run>(Values, std::uint64_t, std::size_t)> restart{
    "auto elements = elements_of({});\nRandom random({});  // rigged for the first {} attempts\n"
    "sort_with_restarts(elements, random, try_quicksort)"};

inline constexpr Trial<std::vector<std::uint64_t>(Values, std::size_t, std::uint64_t)> pair_counts{
    "// sort {} {} times with one Random({}), by quicksort and try_quicksort in turn"};

}  // namespace trials
