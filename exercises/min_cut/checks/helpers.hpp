#pragma once

// What the printed cases call. The trials use it, and so can my_tests.cpp.

#include "min_cut.hpp"
#include "rigged_random.hpp"
#include "trials.hpp"

namespace trials::helpers {

/// For each call of contract, a number that has bit v set unless v is on the side of vertex 0.
inline std::vector<std::uint32_t> sides_of_cuts(const Graph& graph, assay::Random& random,
                                                std::size_t times) {
  std::vector<std::uint32_t> all(times);
  for (std::uint32_t& bits : all) {
    const std::vector<bool> side = contract(graph, random).side;
    for (std::size_t v = 0; v < graph.n && v < side.size(); ++v) {
      bits |= side[v] != side[0] ? 1U << v : 0;
    }
  }
  return all;
}

/// The largest possible value of each draw that contract makes from a RiggedRandom.
inline std::vector<std::uint64_t> ranges_of_draws(const Graph& graph, bool highest) {
  RiggedRandom random(graph.edges.size() + 1, highest);
  contract(graph, random);
  return random.ranges;
}

/// Calls min_cut with a run that returns `usual`, but `rare` in call number `rare_call`.
inline Repetition min_cut_with_stand_in(const Graph& graph, double error, const Cut& usual,
                                        const Cut& rare, std::uint64_t rare_call) {
  assay::Random random(1);
  std::uint64_t calls = 0;
  const auto run = [&](const Graph& /*graph*/, assay::Random& /*random*/) {
    return ++calls == rare_call ? rare : usual;
  };
  const Cut cut = min_cut(graph, error, run, random);
  return {cut, calls};
}

/// The results of several calls of min_cut, with contract as its run.
inline std::vector<Cut> repeat_min_cut(const Graph& graph, double error, assay::Random& random,
                                       std::size_t times) {
  std::vector<Cut> cuts(times);
  for (Cut& cut : cuts) cut = min_cut(graph, error, contract, random);
  return cuts;
}

}  // namespace trials::helpers
