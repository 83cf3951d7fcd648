#include "trials.hpp"

#include "assay/driver.hpp"
#include "helpers.hpp"

void assay::define_trials() {
  using namespace trials;
  using namespace trials::helpers;
  implement(one_run, [](const Graph& graph, std::uint64_t seed) {
    Random random(seed);
    return contract(graph, random);
  });
  implement(single_runs, [](const Graph& graph, std::size_t times, std::uint64_t seed) {
    Random random(seed);
    return sides_of_cuts(graph, random, times);
  });
  implement(draw_ranges, ranges_of_draws);
  implement(needed, runs_needed);
  implement(with_stand_in, min_cut_with_stand_in);
  implement(min_cuts, [](const Graph& graph, double error, std::size_t times, std::uint64_t seed) {
    Random random(seed);
    return repeat_min_cut(graph, error, random, times);
  });
}
