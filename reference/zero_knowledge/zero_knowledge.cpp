#include "zero_knowledge.hpp"

#include <numeric>
#include <stdexcept>

namespace {

Permutation identity(std::size_t n) {
  Permutation p(n);
  std::iota(p.begin(), p.end(), 0);
  return p;
}

Permutation random_permutation(std::size_t n, assay::Random& random) {
  Permutation p = identity(n);
  random.shuffle(p);
  return p;
}

bool permutes(Permutation p, std::size_t n) {
  std::sort(p.begin(), p.end());
  return p == identity(n);
}

class HonestProver : public Prover {
 public:
  HonestProver(const Claim& claim, const Permutation& secret, assay::Random& random)
      : claim_(claim), secret_(secret), random_(random) {}

  Graph commit() override {
    mask_ = random_permutation(secret_.size(), random_);
    is_open_ = true;
    return renamed(claim_[1], mask_);
  }

  Permutation respond(int challenge) override {
    if (!is_open_) throw std::logic_error("no commitment is open");
    is_open_ = false;
    if (challenge == 1) return mask_;
    // A uniform permutation after any fixed one is uniform again, so the secret stays hidden.
    Permutation response = secret_;
    for (std::size_t& name : response) name = mask_[name];
    return response;
  }

 private:
  const Claim& claim_;
  const Permutation& secret_;
  assay::Random& random_;
  Permutation mask_;
  bool is_open_ = false;
};

}  // namespace

std::unique_ptr<Prover> make_prover(const Claim& claim, const Permutation& secret,
                                    assay::Random& random) {
  return std::make_unique<HonestProver>(claim, secret, random);
}

bool accepts(const Claim& claim, Prover& prover, std::size_t rounds, assay::Random& random) {
  for (std::size_t round = 0; round < rounds; ++round) {
    const Graph commitment = prover.commit();
    const int challenge = random.coin();
    const Permutation response = prover.respond(challenge);
    if (!permutes(response, claim[challenge].n)) return false;
    if (renamed(claim[challenge], response) != commitment) return false;
  }
  return true;
}

// The commitment has the same distribution for either guess, so each try succeeds with chance 1/2.
Round simulate(const Claim& claim, const Challenger& challenger, assay::Random& random) {
  while (true) {
    const int guess = random.coin();
    const Permutation mask = random_permutation(claim[guess].n, random);
    const Graph commitment = renamed(claim[guess], mask);
    if (challenger(commitment) == guess) return {commitment, guess, mask};
  }
}
