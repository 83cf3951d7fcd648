#include "independent_hashing.hpp"

#include <algorithm>

namespace {

__extension__ using Wide = unsigned __int128;
using Member = std::vector<std::size_t>;

std::size_t key_count(const Family& family) { return family.members.front().size(); }

double share_of(const Family& family, std::size_t members) {
  return static_cast<double>(members) / static_cast<double>(family.members.size());
}

/// The largest share times m^l that up to `more` further keys, from `first_key` on, can reach.
/// `hitting` are the members that map the keys so far to their slots.
double worst_extension(const Family& family, const std::vector<const Member*>& hitting,
                       std::size_t first_key, std::size_t more) {
  double worst = share_of(family, hitting.size());
  if (more == 0 || hitting.empty()) return worst;
  for (std::size_t key = first_key; key < key_count(family); ++key) {
    std::vector<std::vector<const Member*>> by_slot(family.m);
    for (const Member* member : hitting) by_slot[(*member)[key]].push_back(member);
    for (const auto& still_hitting : by_slot) {
      const double rest = worst_extension(family, still_hitting, key + 1, more - 1);
      worst = std::max(worst, static_cast<double>(family.m) * rest);
    }
  }
  return worst;
}

}  // namespace

Polynomial draw_polynomial(std::size_t k, std::uint64_t p, assay::Random& random) {
  Polynomial polynomial(k);
  for (std::uint64_t& coefficient : polynomial) coefficient = random.below(p);
  return polynomial;
}

std::uint64_t polynomial_hash(const Polynomial& polynomial, std::uint64_t key, std::uint64_t p,
                              std::uint64_t m) {
  // Horner's rule, from the highest coefficient down.
  Wide value = 0;
  for (std::size_t i = polynomial.size(); i > 0; --i) value = (value * key + polynomial[i - 1]) % p;
  return static_cast<std::uint64_t>(value % m);
}

std::size_t members_hitting(const Family& family, const std::vector<std::size_t>& keys,
                            const std::vector<std::size_t>& slots) {
  std::size_t count = 0;
  for (const Member& member : family.members) {
    bool hits = true;
    for (std::size_t i = 0; i < keys.size(); ++i) hits = hits && member[keys[i]] == slots[i];
    if (hits) ++count;
  }
  return count;
}

double universality(const Family& family) {
  std::size_t most = 0;
  for (std::size_t x = 0; x < key_count(family); ++x) {
    for (std::size_t y = 0; y < x; ++y) {
      std::size_t collisions = 0;
      for (const Member& member : family.members) collisions += member[x] == member[y];
      most = std::max(most, collisions);
    }
  }
  return static_cast<double>(family.m) * share_of(family, most);
}

double independence(const Family& family, std::size_t k) {
  std::vector<const Member*> all;
  for (const Member& member : family.members) all.push_back(&member);
  return worst_extension(family, all, 0, k);
}
