#include "trials.hpp"

#include "assay/driver.hpp"
#include "helpers.hpp"

namespace {

using namespace trials::helpers;

struct State {
  Claim claim;
  Permutation secret;
  std::optional<assay::Random> random;
  std::unique_ptr<Prover> prover;
};

State& state() { return assay::case_state<State>(); }

void create_prover(const Claim& claim, const Permutation& secret, std::uint64_t seed) {
  state().claim = claim;
  state().secret = secret;
  state().prover = make_prover(state().claim, state().secret, state().random.emplace(seed));
}

}  // namespace

void assay::define_trials() {
  using namespace trials;
  implement(create, create_prover);
  for (const auto& trial : {commit, start_round}) {
    implement(trial, [] { return state().prover->commit(); });
  }
  for (const auto& trial : {respond, finish_round}) {
    implement(trial, [](int challenge) { return state().prover->respond(challenge); });
  }
  implement(responses, [](const Claim& claim, const Permutation& secret, int challenge,
                          std::size_t rounds, std::uint64_t seed) {
    create_prover(claim, secret, seed);
    return responses_of(*state().prover, challenge, rounds);
  });
  implement(prove, [](const Claim& claim, const Move& usual, const Move& special,
                      std::size_t special_round, std::size_t rounds, std::uint64_t seed) {
    Random random(seed);
    return play_proof(claim, usual, special, special_round, rounds, random);
  });
  implement(cheat, [](const Claim& claim, Guess guess, std::size_t rounds, std::size_t proofs,
                      std::uint64_t seed) {
    Random random(seed);
    return accepted_proofs(claim, guess, rounds, proofs, random);
  });
  implement(simulations, repeat_simulate);
  implement(prover_shuffles, [](const Claim& claim, const Permutation& secret, std::size_t rounds,
                                std::uint64_t seed) {
    WatchedRandom random(seed);
    return shuffles_of_prover(*make_prover(claim, secret, random), random, rounds);
  });
  implement(simulator_shuffles, shuffles_of_simulator);
}
