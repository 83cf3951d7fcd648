#include "trials.hpp"

#include "assay/driver.hpp"
#include "helpers.hpp"

void assay::define_trials() {
  using namespace trials;
  using namespace trials::helpers;
  implement(cell, cell_of);
  implement(run, [](const std::vector<Point>& points, std::uint64_t seed) {
    Random random(seed);
    return watch_closest_pair(points, random);
  });
  implement(runs, [](const std::vector<Point>& points, std::size_t times, std::uint64_t seed) {
    Random random(seed);
    return watch_closest_pair(points, random, times);
  });
  implement(third_and_fourth,
            [](const std::vector<Point>& points, std::size_t times, std::uint64_t seed) {
              Random random(seed);
              return third_and_fourth_points(points, random, times);
            });
  implement(draw_ranges, ranges_of_draws);
}
