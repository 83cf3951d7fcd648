#pragma once

#include <numeric>

#include "assay/check.hpp"
#include "trials.hpp"

namespace claims {

inline Permutation identity(std::size_t n) {
  Permutation p(n);
  std::iota(p.begin(), p.end(), 0);
  return p;
}

inline void expect_permutation(const Permutation& p, std::size_t n) {
  Permutation sorted = p;
  std::sort(sorted.begin(), sorted.end());
  assay::expect(sorted == identity(n), "the response ", p, " is no permutation of ", n,
                " vertices");
}

inline Permutation inverse(const Permutation& p) {
  Permutation result(p.size());
  for (std::size_t v = 0; v < p.size(); ++v) result[p[v]] = v;
  return result;
}

inline void expect_valid(const Claim& claim, const Round& round) {
  assay::expect(round.challenge == 0 || round.challenge == 1, "the challenge is ", round.challenge);
  expect_permutation(round.response, claim[0].n);
  const Graph result = renamed(claim[round.challenge], round.response);
  assay::expect(result == round.commitment, "the response ", round.response, " turns claim[",
                round.challenge, "] into ", result, ", but the commitment is ", round.commitment);
}

/// The permutation's number in lexicographic order.
inline std::size_t rank(const Permutation& p, std::size_t n) {
  expect_permutation(p, n);
  std::size_t number = 0;
  for (auto at = p.begin(); at != p.end(); ++at) {
    number = number * (p.end() - at) + std::count_if(at, p.end(), [&](auto v) { return v < *at; });
  }
  return number;
}

struct TrueClaim {
  TrueClaim(const Graph& graph, const Permutation& renaming)
      : claim{graph, renamed(graph, renaming)}, secret(renaming) {}

  /// A move that passes either challenge. It hides nothing, which is not the verifier's concern.
  trials::Move honest_move() const { return {claim[1], {secret, identity(secret.size())}}; }

  Claim claim;
  Permutation secret;
};

inline Graph path(std::size_t n) {
  Graph graph{.n = n};
  for (std::size_t v = 1; v < n; ++v) graph.edges.emplace_back(v - 1, v);
  return graph;
}

inline TrueClaim example() { return {path(4), {1, 2, 0, 3}}; }

/// The graph twice. Here it does no harm to mix up the graphs, or the order or direction of
/// renamings, so a check on something else does not charge for that again.
inline TrueClaim same_twice(const Graph& graph) { return {graph, identity(graph.n)}; }

inline TrueClaim draw_claim(assay::Draw& draw, std::size_t least, std::size_t most) {
  Graph graph{.n = draw.integer(least, most)};
  Permutation secret = identity(graph.n);
  for (std::size_t u = 0; u < graph.n; ++u) {
    std::swap(secret[u], secret[u + draw.index(graph.n - u)]);
    for (std::size_t v = u + 1; v < graph.n; ++v) {
      if (draw.chance(0.4)) graph.edges.emplace_back(u, v);
    }
  }
  return {graph, secret};
}

/// Adds a round with the prover to the script. Its response must fit its commitment.
inline void play_round(assay::Script& script, const Claim& claim, int challenge) {
  const auto commitment = std::make_shared<Graph>();
  script.call(trials::start_round).then([=](const Graph& graph) { *commitment = graph; });
  script.call(trials::finish_round, challenge).then([=](const Permutation& response) {
    expect_valid(claim, {*commitment, challenge, response});
  });
}

}  // namespace claims
