// Model-written. Estimates c and mu from 2000 random choices of keys, which on a tiny family
// include the worst one.

#include <algorithm>
#include <cmath>

#include "independent_hashing.hpp"

namespace {

__extension__ using Wide = unsigned __int128;
using Indices = std::vector<std::size_t>;

constexpr int samples = 2000;

Indices different_keys(const Family& family, std::size_t count, assay::Random& random) {
  Indices keys;
  while (keys.size() < count) {
    const std::size_t key = random.below(family.members[0].size());
    if (std::find(keys.begin(), keys.end(), key) == keys.end()) keys.push_back(key);
  }
  return keys;
}

}  // namespace

Polynomial draw_polynomial(std::size_t k, std::uint64_t p, assay::Random& random) {
  Polynomial polynomial(k);
  for (std::uint64_t& coefficient : polynomial) coefficient = random.below(p);
  return polynomial;
}

std::uint64_t polynomial_hash(const Polynomial& polynomial, std::uint64_t key, std::uint64_t p,
                              std::uint64_t m) {
  Wide value = 0;
  for (std::size_t i = polynomial.size(); i > 0; --i) value = (value * key + polynomial[i - 1]) % p;
  return static_cast<std::uint64_t>(value % m);
}

std::size_t members_hitting(const Family& family, const Indices& keys, const Indices& slots) {
  std::size_t count = 0;
  for (const Indices& member : family.members) {
    std::size_t i = 0;
    while (i < keys.size() && member[keys[i]] == slots[i]) ++i;
    count += i == keys.size();
  }
  return count;
}

double universality(const Family& family) {
  assay::Random random(1);
  std::size_t most = 0;
  for (int sample = 0; sample < samples; ++sample) {
    const Indices keys = different_keys(family, 2, random);
    std::size_t collisions = 0;
    for (const Indices& member : family.members) collisions += member[keys[0]] == member[keys[1]];
    most = std::max(most, collisions);
  }
  return 1.0 * most * family.m / family.members.size();
}

double independence(const Family& family, std::size_t k) {
  assay::Random random(1);
  const std::size_t length = std::min(k, family.members[0].size());
  std::size_t most = 0;
  for (int sample = 0; sample < samples; ++sample) {
    const Indices keys = different_keys(family, length, random);
    const Indices& member = family.members[random.below(family.members.size())];
    Indices slots;
    for (const std::size_t key : keys) slots.push_back(member[key]);
    most = std::max(most, members_hitting(family, keys, slots));
  }
  return most * std::pow(family.m, length) / family.members.size();
}
