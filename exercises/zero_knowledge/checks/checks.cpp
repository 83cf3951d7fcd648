#include <cmath>

#include "claims.hpp"

using namespace assay;
using namespace claims;
using trials::Asks;
using trials::Guess;
using trials::Move;

namespace {

/// A move that fails either challenge. The claim has at least two vertices.
Move draw_lie(Draw& draw, const TrueClaim& known) {
  Move lie = known.honest_move();
  const std::size_t n = known.secret.size();
  const std::size_t flaw = draw.index(7);
  const std::size_t vertex = draw.index(n);
  const std::size_t other = (vertex + 1 + draw.index(n - 1)) % n;
  auto& edges = lie.commitment.edges;
  if (flaw == 0) {
    const std::pair<std::size_t, std::size_t> edge = std::minmax(vertex, other);
    if (std::erase(edges, edge) == 0)
      edges.insert(std::lower_bound(edges.begin(), edges.end(), edge), edge);
  }
  if (flaw == 1) ++lie.commitment.n;
  for (Permutation& response : lie.responses) {
    if (flaw == 2) response.pop_back();
    if (flaw == 3) response.push_back(n);
    if (flaw == 4) std::replace(response.begin(), response.end(), vertex, other);
    if (flaw == 5) std::replace(response.begin(), response.end(), vertex, n);
    if (flaw == 6) response.clear();
  }
  // Where the lie still is a graph, make it fit: only the test for a permutation can then tell.
  if (flaw == 4 || flaw == 5) {
    const Graph fitting = renamed(known.claim[1], lie.responses[1]);
    const auto& list = fitting.edges;
    const auto is_bad = [&](auto edge) { return edge.first == edge.second || edge.second >= n; };
    if (std::none_of(list.begin(), list.end(), is_bad) &&
        std::adjacent_find(list.begin(), list.end()) == list.end()) {
      lie.commitment = fitting;
    }
  }
  return lie;
}

std::vector<trials::Simulation> valid_simulations(const Claim& claim, Asks asks, std::size_t count,
                                                  std::uint64_t seed) {
  auto all = trials::simulations(claim, asks, count, seed);
  for (const auto& seen : all) {
    expect_valid(claim, seen.round);
    expect(seen.was_asked, "got ", seen.round,
           ", but that is not the challenger's last question and answer");
  }
  return all;
}

/// In a real round the renaming is uniform, and the challenger decides which graph it is shown for.
void expect_like_real_rounds(Asks asks, std::size_t count) {
  const Claim claim = example().claim;
  std::vector<double> weights;
  for (const int challenge : {0, 1}) {
    Permutation p = identity(4);
    do {
      const bool asked = trials::by_the_edges(renamed(claim[challenge], p)) == challenge;
      weights.push_back(asks == Asks::a_coin || asked ? 1 : 0);
    } while (std::next_permutation(p.begin(), p.end()));
  }
  std::vector<std::uint64_t> rounds(weights.size());
  std::uint64_t at_once = 0;
  for (const auto& seen : valid_simulations(claim, asks, count, seeded_random().bits())) {
    ++rounds[24 * seen.round.challenge + rank(seen.round.response, 4)];
    at_once += seen.questions == 1 ? 1 : 0;
  }
  expect_distribution(text(asks, ": challenge and response"), rounds, weights);
  expect_share({.label = text(asks, ": the first guess is right"),
                .theory = 0.5,
                .lookalikes = {{"knowing the secret", 1, "Do you search for it?"}}},
               at_once, count);
}

}  // namespace

ASSAY_PROPERTY("the prover answers either challenge", .points = 1,
               .hint =
                   "Follow one vertex from claim[challenge] to the commitment. In which order "
                   "do the two renamings apply, and in which direction?") {
  const auto expect_rounds = [](const TrueClaim& known, const std::vector<int>& challenges,
                                std::uint64_t seed) {
    Script script;
    script.call(trials::create, known.claim, known.secret, seed);
    for (const int challenge : challenges) play_round(script, known.claim, challenge);
    script.run();
  };
  for_all(
      [&](Draw& draw) {
        const TrueClaim known = draw_claim(draw, 1, 8);
        const auto challenges = draw.list(1, 6, [&] { return draw.one_of({0, 1}); });
        expect_rounds(known, challenges, draw.index(1000));
      },
      100);
  expect_rounds(example(), {1, 0}, 1);
}

ASSAY_EXAMPLE(
    "the prover answers a commitment only once", .points = 1,
    .hint = "Remember whether a commitment is open. commit opens one, respond closes it.") {
  const TrueClaim known = example();
  for (const int first : {0, 1}) {
    for (const int second : {0, 1}) {
      Script script;
      script.call(trials::create, known.claim, known.secret, 1);
      script.call(trials::respond, first).throws("std::logic_error");
      script.call(trials::commit);
      script.call(trials::respond, first);
      script.call(trials::respond, second).throws("std::logic_error");
      script.call(trials::commit);
      script.call(trials::commit);
      script.call(trials::respond, second);
      script.run();
    }
  }
}

ASSAY_STATISTIC("responses are uniform whatever the secret", .points = 2,
                .hint =
                    "Every commit needs a new permutation. random.shuffle(p) makes all equally "
                    "likely; swapping each element with any other does not.") {
  const auto expect_hidden = [](const Permutation& secret, int challenge, std::size_t rounds) {
    const Claim claim = TrueClaim(path(4), secret).claim;
    std::vector<std::uint64_t> counts(24);
    for (const auto& p :
         trials::responses(claim, secret, challenge, rounds, seeded_random().bits())) {
      ++counts[rank(p, 4)];
    }
    expect_uniform(text("secret ", secret, ", challenge ", challenge), counts);
  };
  // One sample is large enough to show the slight bias of a wrong shuffle.
  expect_hidden({1, 2, 0, 3}, 0, 6000);
  expect_hidden({1, 2, 0, 3}, 1, 1200);
  expect_hidden({0, 1, 2, 3}, 0, 1200);
  expect_hidden({3, 0, 1, 2}, 1, 1200);
}

ASSAY_PROPERTY("the verifier accepts an honest prover", .points = 1,
               .hint =
                   "Each round is one commit and one respond. The response renames "
                   "claim[challenge] to the commitment, not the other way round.") {
  for_all(
      [](Draw& draw) {
        const TrueClaim known = draw_claim(draw, 1, 7);
        const auto rounds = draw.integer<std::size_t>(1, 6);
        const Permutation& secret = known.secret;
        Move again{renamed(known.claim[1], secret), {secret, secret}};
        for (std::size_t& name : again.responses[0]) name = secret[name];
        const auto proof =
            trials::prove(known.claim, known.honest_move(), again, 2, rounds, draw.index(1000));
        expect(proof.accepted, "expected true, got false, after the challenges ", proof.challenges);
        expect(proof.challenges.size() == rounds, "played ", proof.challenges.size(), " rounds");
      },
      100);
}

ASSAY_PROPERTY("the verifier rejects a wrong response", .points = 1,
               .needs = {"the verifier accepts an honest prover"},
               .hint =
                   "One wrong round is enough. Is the response a permutation of 0, ..., n - 1, "
                   "and is the renamed graph equal to the commitment?") {
  for_all(
      [](Draw& draw) {
        const TrueClaim known = draw_claim(draw, 2, 6);
        const Move lie = draw_lie(draw, known);
        const auto rounds = draw.integer<std::size_t>(1, 4);
        const auto lying_round = draw.integer<std::size_t>(1, rounds);
        const auto proof = trials::prove(known.claim, known.honest_move(), lie, lying_round, rounds,
                                         draw.index(1000));
        expect(!proof.accepted, "expected false, got true, after the challenges ",
               proof.challenges);
      },
      300);
}

ASSAY_STATISTIC("a cheat passes f rounds with chance 2^-f", .points = 2,
                .hint =
                    "Toss a new fair coin in every round, and test the response against the "
                    "graph that you asked for.") {
  // A path, and a triangle beside an edge: the same degrees, but not isomorphic.
  const Claim claim{path(5), Graph{5, {{0, 1}, {0, 2}, {1, 2}, {3, 4}}}};
  const auto expect_passes = [&](Guess guess, int rounds) {
    constexpr std::size_t proofs = 1000;
    const std::size_t passes = trials::cheat(claim, guess, rounds, proofs, seeded_random().bits());
    expect_share(
        {.label = text("f = ", rounds, ", expecting ", guess), .theory = std::ldexp(1, -rounds)},
        passes, proofs);
  };
  expect_passes(Guess::zero, 1);
  expect_passes(Guess::one, 2);
  expect_passes(Guess::not_the_last, 3);
  expect_passes(Guess::the_last, 5);
}

ASSAY_PROPERTY("simulated rounds are valid", .points = 1,
               .hint =
                   "Return a round only if the challenger asked for the graph that you guessed. "
                   "It may always ask for the same one.") {
  for_all(
      [](Draw& draw) {
        const TrueClaim known = draw_claim(draw, 1, 8);
        const Asks asks = draw.one_of({Asks::zero, Asks::one, Asks::a_coin, Asks::by_the_edges});
        valid_simulations(known.claim, asks, 2, draw.index(1000));
      },
      100);
  Permutation secret = identity(30);
  seeded_random().shuffle(secret);
  valid_simulations(TrueClaim(path(30), secret).claim, Asks::a_coin, 8, seeded_random().bits());
}

ASSAY_STATISTIC("simulated rounds look like real ones", .points = 1,
                .needs = {"simulated rounds are valid"},
                .hint = "After a wrong guess, draw both the guess and the permutation anew.") {
  expect_like_real_rounds(Asks::a_coin, 1200);
  expect_like_real_rounds(Asks::by_the_edges, 1500);
}
