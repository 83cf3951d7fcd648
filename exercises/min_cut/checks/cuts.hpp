#pragma once

#include <algorithm>

#include "assay/check.hpp"
#include "trials.hpp"

namespace cuts {

inline void expect_valid(const Graph& graph, const Cut& cut) {
  const auto& side = cut.side;
  assay::expect(side.size() == graph.n, "side has ", side.size(), " entries for ", graph.n,
                " vertices");
  assay::expect(std::find(side.begin(), side.end(), !side[0]) != side.end(),
                "all vertices are on one side");
  std::size_t crossing = 0;
  for (const Edge& edge : graph.edges) crossing += side[edge.u] != side[edge.v] ? 1 : 0;
  if (cut.size == crossing) return;
  assay::fail("got the size ", cut.size, ", but ", crossing, " edges cross the cut ", side);
}

/// How often single runs give each cut. A cut's index has bit v set unless v is on the side of 0.
inline std::vector<std::uint64_t> tally(const Graph& graph, std::size_t runs) {
  std::vector<std::uint64_t> counts(std::size_t{1} << graph.n);
  for (const Cut& cut : trials::single_runs(graph, runs, assay::seeded_random().bits())) {
    expect_valid(graph, cut);
    std::size_t index = 0;
    for (std::size_t v = 0; v < graph.n; ++v) index |= cut.side[v] != cut.side[0] ? 1U << v : 0;
    ++counts[index];
  }
  return counts;
}

/// A ring in which `parallel[v]` edges join v and the next vertex.
inline Graph ring(const std::vector<std::size_t>& parallel) {
  Graph graph{.n = parallel.size()};
  for (std::size_t v = 0; v < graph.n; ++v) {
    graph.edges.insert(graph.edges.end(), parallel[v], {v, (v + 1) % graph.n});
  }
  return graph;
}

}  // namespace cuts
