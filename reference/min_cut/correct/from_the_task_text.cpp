// Model-written from the task text alone: random edge weights, Prim's spanning tree, and the cut at
// its heaviest edge, which is the cut that contracting the edges by weight would leave.
#include "min_cut.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>

Cut contract(const Graph& graph, assay::Random& random) {
  constexpr std::uint64_t no_edge = std::numeric_limits<std::uint64_t>::max();
  const std::size_t n = graph.n;
  std::vector<std::uint64_t> weights(n * n, no_edge);
  for (const Edge& edge : graph.edges) {
    const std::uint64_t lightest = std::min(weights[edge.u * n + edge.v], random.bits() >> 1);
    weights[edge.u * n + edge.v] = weights[edge.v * n + edge.u] = lightest;
  }

  // Prim's algorithm finishes one side before it crosses the tree's heaviest edge.
  Cut cut;
  std::uint64_t heaviest = 0;
  std::vector<bool> in_tree(n);
  std::vector<std::uint64_t> distance(n, no_edge);
  std::size_t newest = 0;
  for (std::size_t tree_size = 1; tree_size < n; ++tree_size) {
    in_tree[newest] = true;
    std::size_t nearest = n;
    for (std::size_t vertex = 0; vertex < n; ++vertex) {
      if (in_tree[vertex]) continue;
      distance[vertex] = std::min(distance[vertex], weights[newest * n + vertex]);
      if (nearest == n || distance[vertex] < distance[nearest]) nearest = vertex;
    }
    if (distance[nearest] >= heaviest) {
      heaviest = distance[nearest];
      cut.side = in_tree;
    }
    newest = nearest;
  }

  for (const Edge& edge : graph.edges) {
    if (cut.side[edge.u] != cut.side[edge.v]) ++cut.size;
  }
  return cut;
}

std::uint64_t runs_needed(std::size_t n, double error) {
  if (n < 2 || !(error > 0 && error < 1)) {
    throw std::invalid_argument("runs_needed needs n >= 2 and 0 < error < 1");
  }
  const auto pairs = static_cast<long double>(n * (n - 1) / 2.0);
  return static_cast<std::uint64_t>(std::ceil(-pairs * std::log(static_cast<long double>(error))));
}

Cut min_cut(const Graph& graph, double error, const Contraction& run, assay::Random& random) {
  Cut best = run(graph, random);
  for (std::uint64_t left = runs_needed(graph.n, error) - 1; left > 0 && best.size > 1; --left) {
    Cut cut = run(graph, random);
    if (cut.size <= best.size) best = std::move(cut);
  }
  return best;
}
