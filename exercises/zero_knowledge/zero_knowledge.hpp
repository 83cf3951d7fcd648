#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include "assay/random.hpp"

/// Gives vertex v the new name p[v]. Each of 0, ..., n - 1 occurs once.
using Permutation = std::vector<std::size_t>;

/// Undirected, on the vertices 0, ..., n - 1. Each edge has its smaller end first and the edges are
/// sorted, so equal graphs compare equal and the list tells nothing about how it was made.
struct Graph {
  std::size_t n = 0;
  std::vector<std::pair<std::size_t, std::size_t>> edges{};

  bool operator==(const Graph& other) const = default;
};

/// The graph with each vertex v renamed to p[v]. Does not test that p is a permutation.
inline Graph renamed(Graph graph, const Permutation& p) {
  for (auto& edge : graph.edges) edge = std::minmax(p.at(edge.first), p.at(edge.second));
  std::sort(graph.edges.begin(), graph.edges.end());
  return graph;
}

/// "These two graphs are isomorphic." Both have the same n >= 1.
using Claim = std::array<Graph, 2>;

class Prover {
 public:
  virtual ~Prover() = default;

  /// Starts a round: the claim's graph under a new, uniformly random renaming.
  virtual Graph commit() = 0;

  /// A permutation p with renamed(claim[challenge], p) == the last commitment, for challenge 0 or
  /// 1. Throws std::logic_error if there is no commitment, or if it has been answered already.
  virtual Permutation respond(int challenge) = 0;
};

/// An honest prover, given that renamed(claim[0], secret) == claim[1]. The arguments outlive it.
std::unique_ptr<Prover> make_prover(const Claim& claim, const Permutation& secret,
                                    assay::Random& random);

/// The verifier: whether the prover, who may cheat, passes each of `rounds` >= 1 rounds.
bool accepts(const Claim& claim, Prover& prover, std::size_t rounds, assay::Random& random);

struct Round {
  Graph commitment{};
  int challenge = 0;
  Permutation response{};
};

/// Some verifier's way to choose the challenge, 0 or 1, for a commitment.
using Challenger = std::function<int(const Graph&)>;

/// For a true claim, a round with the same distribution as one between the honest prover and
/// `challenger`, made without the secret.
Round simulate(const Claim& claim, const Challenger& challenger, assay::Random& random);
