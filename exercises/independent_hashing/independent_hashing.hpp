#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "assay/random.hpp"

/// The coefficients a_0, ..., a_(k-1), lowest first, each in [0, p).
using Polynomial = std::vector<std::uint64_t>;

/// One of the p^k polynomials with k >= 1 coefficients, all equally likely. p is a prime < 2^63.
Polynomial draw_polynomial(std::size_t k, std::uint64_t p, assay::Random& random);

/// ((a_0 + a_1 key + ... + a_(k-1) key^(k-1)) mod p) mod m, for key < p and 1 <= m <= p.
std::uint64_t polynomial_hash(const Polynomial& polynomial, std::uint64_t key, std::uint64_t p,
                              std::uint64_t m);

/// Hash functions from the keys 0, ..., u - 1 to m slots: members[h][key] is a slot in [0, m).
/// There are at least one member and two keys. A member that is listed twice counts twice.
struct Family {
  std::size_t m;
  std::vector<std::vector<std::size_t>> members;
};

/// How many members map keys[i] to slots[i] for all i. The two lists have the same length.
std::size_t members_hitting(const Family& family, const std::vector<std::size_t>& keys,
                            const std::vector<std::size_t>& slots);

/// The smallest c for which the family is c-universal.
double universality(const Family& family);

/// The smallest mu for which the family is (mu, k)-independent, for k >= 1.
double independence(const Family& family, std::size_t k);

/// Given: ((a key + b) mod p) mod m on the keys below p, for all lowest_a <= a < p and b < p.
inline Family affine_family(std::size_t p, std::size_t m, std::size_t lowest_a = 1) {
  Family family{m, {}};
  for (std::size_t a = lowest_a; a < p; ++a) {
    for (std::size_t b = 0; b < p; ++b) {
      auto& member = family.members.emplace_back();
      for (std::size_t key = 0; key < p; ++key) member.push_back((a * key + b) % p % m);
    }
  }
  return family;
}
