#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "assay/random.hpp"

/// Undirected, with u != v.
struct Edge {
  std::size_t u = 0;
  std::size_t v = 0;
};

/// A connected multigraph on the vertices 0, ..., n - 1, for n >= 2.
struct Graph {
  std::size_t n = 0;
  std::vector<Edge> edges{};
};

struct Cut {
  std::vector<bool> side{};  ///< one per vertex; both values occur, and either may mean either side
  std::size_t size = 0;      ///< the number of edges between the sides
};

/// One run of Karger's algorithm: contracts uniformly random edges until two groups are left.
Cut contract(const Graph& graph, assay::Random& random);

/// ⌈n(n - 1)/2 · ln(1/error)⌉. Throws std::invalid_argument unless n >= 2 and 0 < error < 1.
std::uint64_t runs_needed(std::size_t n, double error);

/// `contract`, or the harness's stand-in for it.
using Contraction = std::function<Cut(const Graph&, assay::Random&)>;

/// A smallest of the cuts from runs_needed(graph.n, error) calls of run(graph, random).
Cut min_cut(const Graph& graph, double error, const Contraction& run, assay::Random& random);
