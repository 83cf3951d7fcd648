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
  /// As values, the smaller first, in the order of comparison. Beyond n = 200, only the first two.
  std::vector<std::pair<int, int>> pairs;
};

struct Restarts {
  std::vector<std::uint64_t> budgets;  ///< one per attempt
  std::vector<std::uint64_t> first_draws;
  bool got_all_elements = true;
  bool sorted = false;  ///< the attempt that succeeds sorts what it is given
};

inline constexpr Trial<Run(Values, std::uint64_t)> sort{
    "Random random({1});\n"
    "watch_quicksort({0}, random)"};

inline constexpr Trial<Run(Values, std::uint64_t, std::uint64_t)> try_sort{
    "Random random({1});\n"
    "watch_try_quicksort({0}, random, /*budget*/ {2})"};

inline constexpr Trial<double(std::size_t)> expected{"expected_comparisons({})"};

inline constexpr Trial<Restarts(std::size_t, std::size_t)> restart_failures{
    "// sort_with_restarts, with an attempt that fails {1} times:\n"
    "restart_after_failures(/*n*/ {0}, /*failures*/ {1})"};

/// One run per attempt. The Random of the first few attempts draws only zeros for a while.
inline constexpr Trial<std::vector<Run>(Values, std::uint64_t, std::size_t)> restart{
    "// sort_with_restarts with try_quicksort, whose Random is rigged in the first {2} attempts:\n"
    "watch_restarts({0}, /*seed*/ {1}, /*rigged*/ {2})"};

/// For up to 8 elements. Bit i·n + j of a run's number is set if it compared indices i < j.
using PairSets = Trial<std::vector<std::uint64_t>(Values, std::size_t, std::uint64_t)>;

inline constexpr PairSets pair_sets{
    "Random random({2});\n"
    "// quicksort, noting which pairs it compares:\n"
    "compared_pairs({0}, random, /*times*/ {1})"};

inline constexpr PairSets try_pair_sets{
    "Random random({2});\n"
    "// try_quicksort, noting which pairs it compares:\n"
    "compared_pairs({0}, random, /*times*/ {1}, /*budget*/ 1000000)"};

/// The largest possible value of each draw before the first comparison, if the first draws all give
/// their highest value (true) or their lowest.
inline constexpr Trial<std::vector<std::uint64_t>(Values, bool)> draw_ranges{
    "// quicksort, with a Random whose first draws all give their highest or lowest value:\n"
    "ranges_of_draws({}, /*highest*/ {})"};

}  // namespace trials
