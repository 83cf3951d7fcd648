// Model-written from the task text alone: the prover renames a graph chosen by a coin, renamings
// are drawn from a shrinking pool, challenges are bits of one word, and the simulator recurses.
#include "zero_knowledge.hpp"

#include <cstdint>
#include <numeric>
#include <optional>
#include <stdexcept>

namespace {

Permutation identity(std::size_t n) {
  Permutation names(n);
  std::iota(names.begin(), names.end(), std::size_t{0});
  return names;
}

Permutation random_renaming(std::size_t n, assay::Random& random) {
  Permutation pool = identity(n);
  Permutation renaming;
  while (!pool.empty()) {
    const auto chosen = pool.begin() + static_cast<std::ptrdiff_t>(random.below(pool.size()));
    renaming.push_back(*chosen);
    pool.erase(chosen);
  }
  return renaming;
}

bool fits(const Graph& graph, const Permutation& response, const Graph& commitment) {
  Permutation sorted = response;
  std::sort(sorted.begin(), sorted.end());
  return sorted == identity(graph.n) && renamed(graph, response) == commitment;
}

class HonestProver : public Prover {
 public:
  HonestProver(const Claim& claim, const Permutation& secret, assay::Random& random)
      : claim_(claim), secret_(secret), random_(random) {}

  Graph commit() override {
    const bool use_second = random_.coin();
    const Permutation renaming = random_renaming(secret_.size(), random_);
    Responses responses{renaming, renaming};
    for (std::size_t vertex = 0; vertex < secret_.size(); ++vertex) {
      if (use_second) {
        responses[0][vertex] = renaming[secret_[vertex]];
      } else {
        responses[1][secret_[vertex]] = renaming[vertex];
      }
    }
    pending_ = std::move(responses);
    return renamed(claim_[use_second ? 1 : 0], renaming);
  }

  Permutation respond(int challenge) override {
    if (!pending_) throw std::logic_error("there is no unanswered commitment");
    Permutation response = std::move((*pending_)[static_cast<std::size_t>(challenge)]);
    pending_.reset();
    return response;
  }

 private:
  using Responses = std::array<Permutation, 2>;

  const Claim& claim_;
  const Permutation& secret_;
  assay::Random& random_;
  std::optional<Responses> pending_;
};

}  // namespace

std::unique_ptr<Prover> make_prover(const Claim& claim, const Permutation& secret,
                                    assay::Random& random) {
  return std::make_unique<HonestProver>(claim, secret, random);
}

bool accepts(const Claim& claim, Prover& prover, std::size_t rounds, assay::Random& random) {
  bool all_fit = true;
  std::uint64_t coins = 0;
  for (std::size_t round = 0; round < rounds; ++round, coins >>= 1) {
    if (round % 64 == 0) coins = random.bits();
    const Graph commitment = prover.commit();
    const std::size_t challenge = coins & 1;
    const Permutation response = prover.respond(static_cast<int>(challenge));
    if (!fits(claim[challenge], response, commitment)) all_fit = false;
  }
  return all_fit;
}

Round simulate(const Claim& claim, const Challenger& challenger, assay::Random& random) {
  Round round;
  round.response = random_renaming(claim[0].n, random);
  round.challenge = random.coin() ? 0 : 1;
  round.commitment = renamed(claim[static_cast<std::size_t>(round.challenge)], round.response);
  if (challenger(round.commitment) == round.challenge) return round;
  return simulate(claim, challenger, random);
}
