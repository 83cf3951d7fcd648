// Another design: the prover commits to the first graph and prepares both answers, the verifier
// tosses its coins ahead and plays every round, and the simulator is recursive.

#include <stdexcept>

#include "zero_knowledge.hpp"

namespace {

Permutation by_insertion(std::size_t n, assay::Random& random) {
  Permutation p;
  for (std::size_t v = 0; v < n; ++v) p.insert(p.begin() + random.between(0, v), v);
  return p;
}

bool fits(const Graph& graph, const Permutation& p, const Graph& commitment) {
  std::vector<bool> taken(graph.n);
  for (const std::size_t name : p) {
    if (name >= graph.n || taken[name]) return false;
    taken[name] = true;
  }
  return p.size() == graph.n && renamed(graph, p) == commitment;
}

class PreparedProver : public Prover {
 public:
  PreparedProver(Graph graph, Permutation secret, assay::Random& random)
      : graph_(std::move(graph)), secret_(std::move(secret)), random_(random) {}

  Graph commit() override {
    const Permutation direct = by_insertion(graph_.n, random_);
    Permutation around(graph_.n);
    for (std::size_t v = 0; v < graph_.n; ++v) around[secret_[v]] = direct[v];
    answers_ = {direct, around};
    return renamed(graph_, direct);
  }

  Permutation respond(int challenge) override {
    if (answers_.empty()) throw std::logic_error("commit first");
    return std::exchange(answers_, {})[challenge];
  }

 private:
  Graph graph_;
  Permutation secret_;
  assay::Random& random_;
  std::vector<Permutation> answers_;
};

}  // namespace

std::unique_ptr<Prover> make_prover(const Claim& claim, const Permutation& secret,
                                    assay::Random& random) {
  return std::make_unique<PreparedProver>(claim[0], secret, random);
}

bool accepts(const Claim& claim, Prover& prover, std::size_t rounds, assay::Random& random) {
  std::vector<int> challenges(rounds);
  for (int& challenge : challenges) challenge = static_cast<int>(random.bits() >> 63);
  std::size_t passed = 0;
  for (const int challenge : challenges) {
    const Graph commitment = prover.commit();
    passed += fits(claim[challenge], prover.respond(challenge), commitment) ? 1 : 0;
  }
  return passed == rounds;
}

Round simulate(const Claim& claim, const Challenger& challenger, assay::Random& random) {
  Round round{.response = by_insertion(claim[0].n, random)};
  round.challenge = static_cast<int>(random.below(2));
  round.commitment = renamed(claim[round.challenge], round.response);
  return challenger(round.commitment) == round.challenge ? round
                                                         : simulate(claim, challenger, random);
}
