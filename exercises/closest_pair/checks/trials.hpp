#pragma once

#include "assay/trial.hpp"
#include "closest_pair.hpp"

namespace trials {

using assay::Trial;

inline std::int64_t squared_distance(Point a, Point b) {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

struct Work {
  std::int64_t distances = 0;
  std::int64_t lookups = 0;
  std::int64_t adds = 0;
};

/// What the harness saw of one call. Step i begins when the i-th point is measured or added.
struct Run {
  IndexPair answer{};
  std::vector<std::size_t> order{};
  std::vector<std::size_t> shrinking_steps{};
  std::vector<std::size_t> rebuilding_steps{};
  Work work{};
};

inline constexpr Trial<Cell(Point, std::int64_t)> cell{"cell_of({}, {})"};

inline constexpr Trial<Run(std::vector<Point>, std::uint64_t)> run{
    "Random random({1});\n"
    "watch_closest_pair({0}, random)"};

inline constexpr Trial<std::vector<Run>(std::vector<Point>, std::size_t, std::uint64_t)> runs{
    "Random random({2});\n"
    "watch_closest_pair({0}, random, /*times*/ {1})"};

/// The indices of each run's third and fourth point, or n where there was none.
inline constexpr Trial<std::vector<IndexPair>(std::vector<Point>, std::size_t, std::uint64_t)>
    third_and_fourth{
        "Random random({2});\n"
        "// closest_pair, noting the order in which it takes the points:\n"
        "third_and_fourth_points({0}, random, /*times*/ {1})"};

/// The largest possible value of each draw, if the first draws all give their highest value (true)
/// or their lowest.
inline constexpr Trial<std::vector<std::uint64_t>(std::vector<Point>, bool)> draw_ranges{
    "// closest_pair, with a Random whose first draws all give their highest or lowest value:\n"
    "ranges_of_draws({}, /*highest*/ {})"};

}  // namespace trials
