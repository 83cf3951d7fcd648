// Another design: the edges are shuffled once and merged in that order in a union-find forest, as
// in Kruskal's algorithm. The repetition keeps the last of equal cuts and stops at a bridge.

#include <cmath>
#include <optional>
#include <stdexcept>

#include "min_cut.hpp"

Cut contract(const Graph& graph, assay::Random& random) {
  std::vector<std::size_t> parent(graph.n, graph.n);
  const auto root = [&](std::size_t v) {
    while (parent[v] != graph.n) v = parent[v];
    return v;
  };
  std::vector<Edge> edges = graph.edges;
  random.shuffle(edges);
  Cut cut;
  std::size_t trees = graph.n;
  for (const Edge& edge : edges) {
    if (root(edge.u) == root(edge.v)) continue;
    if (trees == 2) {
      ++cut.size;
    } else {
      parent[root(edge.u)] = root(edge.v);
      --trees;
    }
  }
  for (std::size_t v = 0; v < graph.n; ++v) cut.side.push_back(root(v) != root(graph.n - 1));
  return cut;
}

std::uint64_t runs_needed(std::size_t n, double error) {
  if (n <= 1 || error <= 0 || error >= 1) throw std::invalid_argument("no such run count");
  return static_cast<std::uint64_t>(std::ceil(std::log(1 / error) * n * (n - 1) / 2));
}

Cut min_cut(const Graph& graph, double error, const Contraction& run, assay::Random& random) {
  std::optional<Cut> best;
  for (std::uint64_t left = runs_needed(graph.n, error); left > 0; --left) {
    const Cut cut = run(graph, random);
    if (!best || cut.size <= best->size) best = cut;
    if (best->size == 1) break;
  }
  return *best;
}
