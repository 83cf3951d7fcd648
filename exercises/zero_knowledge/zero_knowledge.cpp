#include "zero_knowledge.hpp"

#include <stdexcept>

#include "assay/not_implemented.hpp"

namespace {

class HonestProver : public Prover {
 public:
  HonestProver(const Claim& claim, const Permutation& secret, assay::Random& random)
      : claim_(claim), secret_(secret), random_(random) {}

  Graph commit() override { assay::not_implemented(); }

  Permutation respond(int challenge) override { assay::not_implemented(); }

 private:
  const Claim& claim_;
  const Permutation& secret_;
  assay::Random& random_;
};

}  // namespace

std::unique_ptr<Prover> make_prover(const Claim& claim, const Permutation& secret,
                                    assay::Random& random) {
  return std::make_unique<HonestProver>(claim, secret, random);
}

bool accepts(const Claim& claim, Prover& prover, std::size_t rounds, assay::Random& random) {
  assay::not_implemented();
}

Round simulate(const Claim& claim, const Challenger& challenger, assay::Random& random) {
  assay::not_implemented();
}
