#include <cmath>
#include <set>

#include "claims.hpp"

using namespace assay;
using namespace claims;
using trials::Asks, trials::Guess, trials::Move;

namespace {

/// A permutation, and a commitment that it does not fit. The graph has at least two vertices.
Move draw_lie(Draw& draw, const TrueClaim& known) {
  Move lie = known.honest_move();
  const std::size_t n = known.secret.size();
  const std::size_t flaw = draw.index(3);
  const std::size_t vertex = draw.index(n);
  const std::size_t other = (vertex + 1 + draw.index(n - 1)) % n;
  if (flaw == 1) {
    ++lie.commitment.n;
    return lie;
  }
  if (flaw == 2) {
    for (Permutation& response : lie.responses) std::swap(response[vertex], response[other]);
    if (renamed(known.claim[1], lie.responses[1]) != lie.commitment) return lie;
  }
  auto& edges = lie.commitment.edges;
  const std::pair<std::size_t, std::size_t> edge = std::minmax(vertex, other);
  if (std::erase(edges, edge) == 0) {
    edges.insert(std::lower_bound(edges.begin(), edges.end(), edge), edge);
  }
  return lie;
}

void expect_verdict(const trials::Proof& proof, bool accepted) {
  expect(proof.accepted == accepted, "expected ", accepted, ", got ", proof.accepted,
         ", after the challenges ", proof.challenges);
}

/// A rejection is worth nothing from a verifier that rejects everything.
void expect_some_proof_accepted() {
  const TrueClaim known = same_twice(path(3));
  const Move move = known.honest_move();
  expect_verdict(trials::prove(known.claim, move, move, 1, 2, 1), true);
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

/// Without the secret, some of many guesses are wrong.
void expect_second_attempts(const std::vector<trials::Simulation>& all) {
  expect(std::any_of(all.begin(), all.end(), [](const auto& seen) { return seen.questions > 1; }),
         "none of ", all.size(),
         " calls needed a second attempt, so it does not guess with a coin");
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
  expect_distribution(text(shown(asks), ": challenge and response"), rounds, weights);
  expect_share({.label = text(shown(asks), ": the first guess is right"),
                .theory = 0.5,
                .lookalikes = {{"knowing the secret", 1, "Do you search for it?"}}},
               at_once, count);
}

// A slight bias shows sooner in a few long permutations than in many short ones.
constexpr std::size_t many_vertices = 70;
constexpr std::size_t shuffles_to_watch = 200;

/// Equal chances for 70! outcomes need a draw whose bound is a multiple of the prime 67, unless
/// some draws are repeated. Only about one small draw per vertex is judged: with more or wider
/// draws, such as `bits() % n`, the bias can be too small to matter.
void expect_even_draws(const std::vector<std::uint64_t>& bounds) {
  if (bounds.size() < many_vertices - 1 || bounds.size() > 2 * many_vertices + 2) return;
  for (const std::uint64_t bound : bounds) {
    if (bound == 0 || bound > 1024 || bound % 67 == 0) return;
  }
  fail("each renaming comes from ", bounds.size(), " draws with bounds up to ",
       *std::max_element(bounds.begin(), bounds.end()),
       ". Their outcomes do not divide evenly among the ", many_vertices,
       "! permutations, so some are likelier than others");
}

/// In a uniform permutation, (n - 1)/2 vertices get a higher name, with variance (n + 1)/12.
/// Swapping each element with any other moves that mean by 0.8 deviations.
void expect_half_rise(const std::string& label, const std::vector<Permutation>& all) {
  std::vector<double> samples;
  for (const Permutation& p : all) {
    double higher = 0;
    for (std::size_t v = 0; v < p.size(); ++v) higher += p[v] > v ? 1 : 0;
    samples.push_back(higher);
  }
  expect_mean({.label = label, .unit = "vertices", .theory = (many_vertices - 1) / 2.0}, samples,
              std::sqrt((many_vertices + 1) / 12.0));
}

void expect_no_bias(const trials::Shuffles& shuffles) {
  const std::vector<Permutation>& all = shuffles.responses;
  for (const Permutation& p : all) expect_permutation(p, many_vertices);
  expect_even_draws(shuffles.bounds);
  expect_half_rise("higher names in a response", all);
  // Shuffling the last permutation again hides a bias from single rounds, but not from the step.
  std::vector<Permutation> steps;
  for (std::size_t round = 1; round < all.size(); ++round) {
    const Permutation undo = inverse(all[round - 1]);
    for (std::size_t& name : steps.emplace_back(all[round])) name = undo[name];
  }
  expect_half_rise("higher names in the step from one response to the next", steps);
}

constexpr const char* shuffle_hint =
    "random.shuffle(p) makes all permutations equally likely. Swapping each element with any other "
    "does not, nor does a small draw modulo n.";

}  // namespace

// Only a prover that does not even try fails this. One whose shuffle has no effect still draws.
ASSAY_EXAMPLE("the prover hides the secret", .points = 0.25, .cap = 0.5,
              .hint = "Commit to a graph under a new random renaming, in every round.") {
  const TrueClaim known(path(8), {3, 6, 0, 5, 7, 1, 4, 2});
  std::array<std::set<Permutation>, 2> seen;
  std::int64_t draws = 0;
  Script script;
  for (const int challenge : {0, 1}) {
    script.call(trials::responses, known.claim, known.secret, challenge, 16, 1)
        .then([&, challenge](const auto& all) { seen[challenge].insert(all.begin(), all.end()); })
        .costs([&](const Counts& cost) { draws += cost.draws; });
  }
  script.run();
  const bool is_fixed = draws == 0 && seen[0].size() == 1 && seen[1].size() == 1;
  expect(!is_fixed || (seen[0] == seen[1] && !seen[0].contains(known.secret)),
         "the prover draws nothing and repeats its responses, so two rounds reveal the secret");
  expect(seen[0] != std::set{identity(8), known.secret},
         "the prover picks a graph but does not rename it, so it responds with the secret");
}

ASSAY_PROPERTY("the prover answers either challenge", .points = 1,
               .needs = {"the prover hides the secret"},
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
  for_all(50, [&](Draw& draw) {
    const TrueClaim known = draw_claim(draw, 1, 8);
    const auto challenges = draw.list(1, 6, [&] { return draw.one_of({0, 1}); });
    expect_rounds(known, challenges, draw.index(1000));
  });
  expect_rounds(example(), {1, 0}, 1);
}

ASSAY_EXAMPLE(
    "the prover answers a commitment only once", .points = 0.5,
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
      script.call(trials::respond, second);
      script.run();
    }
  }
}

ASSAY_EXAMPLE("a new commitment replaces an unanswered one", .points = 0.25,
              .hint = "commit always starts a new round, with a new renaming.") {
  const TrueClaim known = same_twice(path(16));
  for (const int challenge : {0, 1}) {
    Script script;
    script.call(trials::create, known.claim, known.secret, 1);
    script.call(trials::commit);
    play_round(script, known.claim, challenge);
    script.run();
  }
  std::vector<Graph> commitments;
  Script script;
  script.call(trials::create, known.claim, known.secret, 1);
  for (int round = 0; round < 2; ++round) {
    script.call(trials::commit).then([&](const Graph& graph) { commitments.push_back(graph); });
  }
  script.run();
  expect(commitments[0] != commitments[1], "both commitments are ", commitments[0]);
}

ASSAY_STATISTIC("responses are uniform whatever the secret", .points = 1,
                .hint = "Every commit needs a new permutation, and all must be equally likely.") {
  const auto expect_hidden = [](const Permutation& secret, int challenge) {
    const Claim claim = TrueClaim(path(4), secret).claim;
    std::vector<std::uint64_t> counts(24);
    for (const auto& p :
         trials::responses(claim, secret, challenge, 1200, seeded_random().bits())) {
      ++counts[rank(p, 4)];
    }
    expect_uniform(text("secret ", secret, ", challenge ", challenge), counts);
  };
  expect_hidden({1, 2, 0, 3}, 0);
  expect_hidden({3, 0, 1, 2}, 1);
}

ASSAY_STATISTIC("the prover shuffles without bias", .points = 0.5, .hint = shuffle_hint) {
  const TrueClaim known = same_twice({many_vertices, {{0, 1}}});
  expect_no_bias(trials::prover_shuffles(known.claim, known.secret, shuffles_to_watch,
                                         seeded_random().bits()));
}

ASSAY_PROPERTY("the verifier accepts an honest prover", .points = 1,
               .hint =
                   "Each round is one commit and one respond. The response renames "
                   "claim[challenge] to the commitment, not the other way round.") {
  for_all(60, [](Draw& draw) {
    const TrueClaim known = draw_claim(draw, 1, 7);
    const auto rounds = draw.integer<std::size_t>(1, 6);
    const Permutation& secret = known.secret;
    Move again{renamed(known.claim[1], secret), {secret, secret}};
    for (std::size_t& name : again.responses[0]) name = secret[name];
    const auto proof =
        trials::prove(known.claim, known.honest_move(), again, 2, rounds, draw.index(1000));
    expect_verdict(proof, true);
    expect(proof.challenges.size() == rounds, "played ", proof.challenges.size(), " rounds");
  });
  const TrueClaim large = same_twice(path(many_vertices));
  const Move move = large.honest_move();
  expect_verdict(trials::prove(large.claim, move, move, 1, 2, 1), true);
}

ASSAY_PROPERTY("the verifier rejects a wrong response", .points = 0.75,
               .hint =
                   "One wrong round is enough. Is the renamed graph equal to the commitment, "
                   "in its edges and in n?") {
  expect_some_proof_accepted();
  for_all(80, [](Draw& draw) {
    const TrueClaim known = same_twice(draw_claim(draw, 2, 6).claim[0]);
    const Move lie = draw_lie(draw, known);
    const auto rounds = draw.integer<std::size_t>(1, 4);
    const auto lying_round = draw.integer<std::size_t>(1, rounds);
    expect_verdict(
        trials::prove(known.claim, known.honest_move(), lie, lying_round, rounds, draw.index(1000)),
        false);
  });
}

ASSAY_EXAMPLE("the verifier rejects a response that is no permutation", .points = 0.75,
              .hint =
                  "In every round, test its length, its range and its repeats before you pass it "
                  "to renamed. A number may be too large for an int.") {
  expect_some_proof_accepted();
  std::vector<Permutation> lists{
      {0, 1, 2},    {0, 1, 2, 3, 4}, {0, 1, 2, 3, 0}, {},
      {0, 0, 3, 3}, {1, 2, 3, 4},    {0, 1, 2, 1000}, {0, 1, 2, SIZE_MAX}};
  for (std::size_t vertex = 0; vertex < 4; ++vertex) {
    for (std::size_t name = 0; name <= 4; ++name) {
      if (name != vertex) lists.emplace_back(identity(4))[vertex] = name;
    }
  }
  // Any list fits a graph without edges. With edges, a short list makes `renamed` throw.
  for (const Graph& graph : {Graph{.n = 4}, path(4)}) {
    for (const Permutation& list : lists) {
      const Move lie{graph, {list, list}};
      for (const Move& first : {lie, same_twice(graph).honest_move()}) {
        const std::uint64_t seed = seeded_random().below(1000);
        expect_verdict(trials::prove({graph, graph}, lie, first, 1, 2, seed), false);
      }
    }
  }
}

ASSAY_STATISTIC("a cheat passes f rounds with chance 2^-f", .points = 1,
                .hint =
                    "Toss a new fair coin in every round, and test the response against the "
                    "graph that you asked for.") {
  // A path, and a triangle beside an edge: the same degrees, but not isomorphic.
  const Claim claim{path(5), Graph{5, {{0, 1}, {0, 2}, {1, 2}, {3, 4}}}};
  const auto expect_passes = [&](Guess guess, int rounds) {
    constexpr std::size_t proofs = 1000;
    const std::size_t passes = trials::cheat(claim, guess, rounds, proofs, seeded_random().bits());
    expect_share({.label = text("f = ", rounds, ", expecting ", in_words(guess)),
                  .theory = std::ldexp(1, -rounds)},
                 passes, proofs);
  };
  expect_passes(Guess::zero, 1);
  expect_passes(Guess::one, 2);
  expect_passes(Guess::not_the_last, 3);
  expect_passes(Guess::the_last, 5);
}

ASSAY_PROPERTY("simulated rounds are valid", .points = 1,
               .hint =
                   "Guess the challenge, and return a round only if the challenger asked for "
                   "the graph that you guessed.") {
  for_all(40, [](Draw& draw) {
    const TrueClaim known = draw_claim(draw, 1, 7);
    valid_simulations(known.claim, Asks::a_coin, 2, draw.index(1000));
  });
  expect_second_attempts(
      valid_simulations(example().claim, Asks::a_coin, 40, seeded_random().bits()));
}

ASSAY_EXAMPLE("the simulator copes with an unfair challenger", .points = 0.5,
              .hint = "It may always ask for the same graph, so each attempt needs a new guess.") {
  Permutation secret = identity(30);
  seeded_random().shuffle(secret);
  for (const Asks asks : {Asks::zero, Asks::one, Asks::by_the_edges}) {
    expect_second_attempts(valid_simulations(example().claim, asks, 40, seeded_random().bits()));
    valid_simulations(TrueClaim(path(30), secret).claim, asks, 2, seeded_random().bits());
  }
}

ASSAY_STATISTIC("simulated rounds look like real ones", .points = 1,
                .needs = {"simulated rounds are valid"},
                .hint = "After a wrong guess, draw both the guess and the permutation anew.") {
  expect_like_real_rounds(Asks::a_coin, 1200);
  expect_like_real_rounds(Asks::by_the_edges, 1500);
}

ASSAY_STATISTIC("the simulator shuffles without bias", .points = 0.5, .hint = shuffle_hint) {
  const TrueClaim known = same_twice({many_vertices, {{0, 1}}});
  expect_no_bias(
      trials::simulator_shuffles(known.claim, shuffles_to_watch, seeded_random().bits()));
}

ASSAY_EXAMPLE(
    "chance comes from random", .points = 0.5,
    .hint = "Draw every renaming, challenge and guess from the Random that you are given.") {
  const TrueClaim known = same_twice(path(5));
  const Move move = known.honest_move();
  // One by one, so that the draws of one part cannot stand in for another's.
  expect_chance_from_random([&](Script& script, std::uint64_t seed) {
    script.call(trials::responses, known.claim, known.secret, 0, 3, seed);
  });
  expect_chance_from_random([&](Script& script, std::uint64_t seed) {
    script.call(trials::prove, known.claim, move, move, 1, 8, seed);
  });
  expect_chance_from_random([&](Script& script, std::uint64_t seed) {
    script.call(trials::simulations, known.claim, Asks::by_the_edges, 3, seed);
  });
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint = "Free what each round and attempt allocates, or use Permutation and Graph.");
