#pragma once

// What the printed cases call. The trials use it, and so can my_tests.cpp.

#include <numeric>
#include <optional>

#include "assay/driver.hpp"
#include "trials.hpp"
#include "zero_knowledge.hpp"

namespace trials::helpers {

using trials::Asks;
using trials::Guess;
using trials::Move;

/// What the prover responds to this challenge in each of several rounds.
inline std::vector<Permutation> responses_of(Prover& prover, int challenge, std::size_t rounds) {
  std::vector<Permutation> all(rounds);
  for (Permutation& response : all) {
    prover.commit();
    response = prover.respond(challenge);
  }
  return all;
}

/// Plays the move that `choose` makes of the challenges so far. Holds the verifier to its turn.
class StandIn : public Prover {
 public:
  explicit StandIn(std::function<const Move&(const std::vector<int>&)> choose)
      : choose_(std::move(choose)) {}

  Graph commit() override {
    move_ = &choose_(challenges);
    return move_->commitment;
  }

  Permutation respond(int challenge) override {
    if (move_ == nullptr) assay::misuse("called respond without a new commit before it");
    if (challenge != 0 && challenge != 1) assay::misuse("sent a challenge other than 0 or 1");
    challenges.push_back(challenge);
    return std::exchange(move_, nullptr)->responses[challenge];
  }

  std::vector<int> challenges;

 private:
  std::function<const Move&(const std::vector<int>&)> choose_;
  const Move* move_ = nullptr;
};

/// Calls accepts with a prover that sends `special` in one round, from 1, and `usual` in the
/// others.
inline Proof play_proof(const Claim& claim, const Move& usual, const Move& special,
                        std::size_t special_round, std::size_t rounds, assay::Random& random) {
  StandIn prover([&](const std::vector<int>& earlier) -> const Move& {
    return earlier.size() + 1 == special_round ? special : usual;
  });
  const bool accepted = accepts(claim, prover, rounds, random);
  return {accepted, prover.challenges};
}

/// How many proofs `accepts` believes of a cheat that can answer only the challenge it guesses.
inline std::size_t accepted_proofs(const Claim& claim, Guess guess, std::size_t rounds,
                                   std::size_t proofs, assay::Random& random) {
  Permutation same(claim[0].n);
  std::iota(same.begin(), same.end(), 0);
  const std::array moves{Move{claim[0], {same, same}}, Move{claim[1], {same, same}}};
  StandIn prover([&](const std::vector<int>& earlier) -> const Move& {
    const int last = earlier.empty() ? 0 : earlier.back();
    return moves[std::array{0, 1, last, 1 - last}[static_cast<int>(guess)]];
  });
  std::size_t passes = 0;
  while (proofs-- > 0) passes += accepts(claim, prover, rounds, random) ? 1 : 0;
  return passes;
}

/// Stops a simulator that never accepts an answer.
inline void count_question(std::size_t& questions) {
  if (++questions <= 1000) return;
  assay::misuse("asked the challenger 1000 times and accepted no answer: is each guess new?");
}

/// Calls simulate several times, and notes what it asked the challenger.
inline std::vector<Simulation> repeat_simulate(const Claim& claim, Asks asks, std::size_t times,
                                               std::uint64_t seed) {
  assay::Random random(seed);
  assay::Random coins(~seed);
  std::vector<Simulation> all(times);
  for (Simulation& seen : all) {
    Round last;
    const auto challenger = [&](const Graph& commitment) {
      count_question(seen.questions);
      // No other challenger draws, so that all counted draws are then the solution's.
      const int coin = asks == Asks::a_coin && coins.coin() ? 1 : 0;
      const std::array challenges{coin, 0, 1, by_the_edges(commitment)};
      last = {commitment, challenges[static_cast<int>(asks)]};
      return last.challenge;
    };
    seen.round = simulate(claim, challenger, random);
    seen.was_asked =
        last.commitment == seen.round.commitment && last.challenge == seen.round.challenge;
  }
  return all;
}

/// Notes whether every renaming is made of draws with the same bounds.
class WatchedRandom : public assay::Random {
 public:
  using Random::Random;

  void start_renaming() { bounds_.clear(); }

  void end_renaming() {
    if (renamings_++ == 0) common_bounds = bounds_;
    if (common_bounds != bounds_) common_bounds.clear();
  }

  std::vector<std::uint64_t> common_bounds;

 private:
  std::uint64_t draw(std::uint64_t most) override {
    bounds_.push_back(most + 1);
    return Random::draw(most);
  }

  std::vector<std::uint64_t> bounds_;
  std::size_t renamings_ = 0;
};

/// The responses to challenge 1 of a prover that draws from `random`, and the bounds of its draws.
inline Shuffles shuffles_of_prover(Prover& prover, WatchedRandom& random, std::size_t rounds) {
  std::vector<Permutation> all(rounds);
  for (Permutation& response : all) {
    random.start_renaming();
    prover.commit();
    response = prover.respond(1);
    random.end_renaming();
  }
  return {std::move(all), random.common_bounds};
}

/// The responses of simulate against a fair coin, and the bounds of its draws.
inline Shuffles shuffles_of_simulator(const Claim& claim, std::size_t rounds, std::uint64_t seed) {
  WatchedRandom random(seed);
  assay::Random coins(~seed);
  std::vector<Permutation> all(rounds);
  for (Permutation& response : all) {
    std::size_t questions = 0;
    const auto challenger = [&](const Graph& /*commitment*/) {
      if (questions == 0) random.end_renaming();
      count_question(questions);
      return coins.coin() ? 1 : 0;
    };
    random.start_renaming();
    response = simulate(claim, challenger, random).response;
  }
  return {std::move(all), random.common_bounds};
}

}  // namespace trials::helpers
