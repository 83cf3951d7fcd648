#include "min_cut.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

Cut contract(const Graph& graph, assay::Random& random) {
  std::vector<std::size_t> group(graph.n);
  std::iota(group.begin(), group.end(), 0);
  const auto is_loop = [&](const Edge& edge) { return group[edge.u] == group[edge.v]; };

  // Parallel edges all stay, so that a bundle is drawn in proportion to its width.
  std::vector<Edge> edges = graph.edges;
  for (std::size_t groups = graph.n; groups > 2; --groups) {
    const Edge edge = edges[random.below(edges.size())];
    const std::size_t kept = group[edge.u];
    const std::size_t absorbed = group[edge.v];
    std::replace(group.begin(), group.end(), absorbed, kept);
    std::erase_if(edges, is_loop);
  }

  Cut cut{.side = std::vector<bool>(graph.n), .size = edges.size()};
  for (std::size_t v = 0; v < graph.n; ++v) cut.side[v] = group[v] == group[0];
  return cut;
}

// A run succeeds with a chance p >= 1/pairs, so r runs fail with (1 - p)^r <= e^(-r/pairs).
std::uint64_t runs_needed(std::size_t n, double error) {
  if (n < 2) throw std::invalid_argument("a cut needs two vertices");
  if (!(error > 0 && error < 1)) throw std::invalid_argument("the error must lie in (0, 1)");
  const std::size_t pairs = n * (n - 1) / 2;
  return static_cast<std::uint64_t>(std::ceil(pairs * -std::log(error)));
}

Cut min_cut(const Graph& graph, double error, const Contraction& run, assay::Random& random) {
  const std::uint64_t runs = runs_needed(graph.n, error);
  Cut best = run(graph, random);
  for (std::uint64_t done = 1; done < runs; ++done) {
    const Cut cut = run(graph, random);
    if (cut.size < best.size) best = cut;
  }
  return best;
}
