#pragma once

#include <string>

#include "assay/show.hpp"
#include "assay/trial.hpp"
#include "zero_knowledge.hpp"

namespace trials {

using assay::Trial;

inline constexpr Trial<void(Claim, Permutation, std::uint64_t)> create{
    "const Claim claim{{0}};\n"
    "const Permutation secret = {1};\n"
    "Random random({2});\n"
    "auto prover = make_prover(claim, secret, random)"};
inline constexpr Trial<Graph()> commit{"prover->commit()"};
inline constexpr Trial<Permutation(int)> respond{"prover->respond({})"};

/// The same two calls as one round. A response is right or wrong only for its commitment, so the
/// story compares them.
inline constexpr Trial<Graph()> start_round{"const Graph commitment = prover->commit()"};
inline constexpr Trial<Permutation(int)> finish_round{
    "const Permutation response = prover->respond({0});\n"
    "EXPECT_EQ(show(renamed(claim[{0}], response)), show(commitment));"};

inline constexpr Trial<std::vector<Permutation>(Claim, Permutation, int, std::size_t,
                                                std::uint64_t)>
    responses{
        "const Claim claim{{0}};\n"
        "const Permutation secret = {1};\n"
        "Random random({4});\n"
        "auto prover = make_prover(claim, secret, random);\n"
        "// In each round, commit() and then respond({2}):\n"
        "responses_of(*prover, /*challenge*/ {2}, /*rounds*/ {3})"};

/// What the harness's prover sends in one round.
struct Move {
  Graph commitment{};
  std::array<Permutation, 2> responses{};
};

inline std::string shown(const Move& move) {
  return assay::text("{.commitment = ", move.commitment, ", .responses = {Permutation",
                     move.responses[0], ", Permutation", move.responses[1], "}}");
}

struct Proof {
  bool accepted = false;
  std::vector<int> challenges{};
};

inline constexpr Trial<Proof(Claim, Move, Move, std::size_t, std::size_t, std::uint64_t)> prove{
    "const Claim claim{{0}};\n"
    "const Move usual = {1};\n"
    "const Move special = {2};\n"
    "Random random({5});\n"
    "// accepts, with a prover that sends special in round {3} and usual in the others:\n"
    "play_proof(claim, usual, special, /*special_round*/ {3}, /*rounds*/ {4}, random)"};

/// How a cheat guesses the next challenge. It remembers the last one across proofs.
enum class Guess { zero, one, the_last, not_the_last };

inline std::string shown(Guess guess) {
  const std::array names{"zero", "one", "the_last", "not_the_last"};
  return assay::text("Guess::", names[static_cast<int>(guess)]);
}

inline std::string in_words(Guess guess) {
  return std::array{"0", "1", "a repeat", "a change"}[static_cast<int>(guess)];
}

inline constexpr Trial<std::size_t(Claim, Guess, std::size_t, std::size_t, std::uint64_t)> cheat{
    "const Claim claim{{0}};\n"
    "Random random({4});\n"
    "// accepts, with a cheat that guesses each challenge:\n"
    "accepted_proofs(claim, {1}, /*rounds*/ {2}, /*proofs*/ {3}, random)"};

enum class Asks { a_coin, zero, one, by_the_edges };

inline std::string shown(Asks asks) {
  const std::array names{"a_coin", "zero", "one", "by_the_edges"};
  return assay::text("Asks::", names[static_cast<int>(asks)]);
}

/// An unfair challenge: 1 if the commitment has the edges 0-1 and 1-2.
inline int by_the_edges(const Graph& graph) {
  const auto has = [&](std::size_t u, std::size_t v) {
    return std::find(graph.edges.begin(), graph.edges.end(), std::pair(u, v)) != graph.edges.end();
  };
  return has(0, 1) && has(1, 2) ? 1 : 0;
}

struct Simulation {
  Round round{};
  std::size_t questions = 0;
  bool was_asked = false;  ///< the challenger gave this challenge for this commitment
};

inline constexpr Trial<std::vector<Simulation>(Claim, Asks, std::size_t, std::uint64_t)>
    simulations{
        "const Claim claim{{0}};\n"
        "// simulate, with a challenger that asks as the second argument says:\n"
        "repeat_simulate(claim, {1}, /*times*/ {2}, /*seed*/ {3})"};

/// The responses of many rounds, and how their renamings were drawn.
struct Shuffles {
  std::vector<Permutation> responses{};
  std::vector<std::uint64_t> bounds{};  ///< of one renaming's draws; none unless all had the same
};

inline constexpr Trial<Shuffles(Claim, Permutation, std::size_t, std::uint64_t)> prover_shuffles{
    "const Claim claim{{0}};\n"
    "const Permutation secret = {1};\n"
    "WatchedRandom random({3});\n"
    "auto prover = make_prover(claim, secret, random);\n"
    "// In each round, commit() and then respond(1):\n"
    "shuffles_of_prover(*prover, random, /*rounds*/ {2})"};
inline constexpr Trial<Shuffles(Claim, std::size_t, std::uint64_t)> simulator_shuffles{
    "const Claim claim{{0}};\n"
    "// simulate, with its draws watched and a challenger that tosses a coin:\n"
    "shuffles_of_simulator(claim, /*rounds*/ {1}, /*seed*/ {2})"};

}  // namespace trials
