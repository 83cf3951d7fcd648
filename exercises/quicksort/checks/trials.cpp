#include "trials.hpp"

#include "assay/driver.hpp"
#include "helpers.hpp"

void assay::define_trials() {
  using namespace trials;
  using namespace trials::helpers;
  implement(sort, [](const Values& values, std::uint64_t seed) {
    Random random(seed);
    return watch_quicksort(values, random);
  });
  implement(try_sort, [](const Values& values, std::uint64_t seed, std::uint64_t budget) {
    Random random(seed);
    return watch_try_quicksort(values, random, budget);
  });
  implement(expected, expected_comparisons);
  implement(restart_failures, restart_after_failures);
  implement(restart, watch_restarts);
  implement(pair_sets, [](const Values& values, std::size_t times, std::uint64_t seed) {
    Random random(seed);
    return compared_pairs(values, random, times);
  });
  implement(try_pair_sets, [](const Values& values, std::size_t times, std::uint64_t seed) {
    Random random(seed);
    return compared_pairs(values, random, times, 1'000'000);
  });
  implement(draw_ranges, ranges_of_draws);
}
