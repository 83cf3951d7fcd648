// Another design: a sum of powers by doubling, coefficients by rejection, and both measures from
// members_hitting, on up to three keys in every order.

#include <algorithm>
#include <bit>
#include <cmath>

#include "independent_hashing.hpp"

namespace {

using Indices = std::vector<std::size_t>;

std::uint64_t times(std::uint64_t a, std::uint64_t b, std::uint64_t p) {
  std::uint64_t product = 0;
  for (; b != 0; b /= 2, a = 2 * a % p) {
    if (b % 2 == 1) product = (product + a) % p;
  }
  return product;
}

std::size_t most_hitting(const Family& family, Indices& keys, Indices& slots, std::size_t length) {
  if (keys.size() == length) return members_hitting(family, keys, slots);
  std::size_t most = 0;
  for (std::size_t key = 0; key < family.members[0].size(); ++key) {
    if (std::find(keys.begin(), keys.end(), key) != keys.end()) continue;
    if (length > 3 && !keys.empty() && key < keys.back()) continue;
    keys.push_back(key);
    for (std::size_t slot = 0; slot < family.m; ++slot) {
      slots.push_back(slot);
      most = std::max(most, most_hitting(family, keys, slots, length));
      slots.pop_back();
    }
    keys.pop_back();
  }
  return most;
}

}  // namespace

Polynomial draw_polynomial(std::size_t k, std::uint64_t p, assay::Random& random) {
  Polynomial polynomial;
  while (polynomial.size() < k) {
    const std::uint64_t candidate = random.bits() >> std::countl_zero(p);
    if (candidate < p) polynomial.push_back(candidate);
  }
  return polynomial;
}

std::uint64_t polynomial_hash(const Polynomial& polynomial, std::uint64_t key, std::uint64_t p,
                              std::uint64_t m) {
  std::uint64_t sum = 0;
  std::uint64_t power = 1;
  for (const std::uint64_t coefficient : polynomial) {
    sum = (sum + times(coefficient, power, p)) % p;
    power = times(power, key, p);
  }
  return sum % m;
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
  double c = 0;
  for (std::size_t x = 0; x < family.members[0].size(); ++x) {
    for (std::size_t y = x + 1; y < family.members[0].size(); ++y) {
      double collisions = 0;
      for (std::size_t slot = 0; slot < family.m; ++slot) {
        collisions += members_hitting(family, {x, y}, {slot, slot});
      }
      c = std::max(c, collisions * family.m / family.members.size());
    }
  }
  return c;
}

// One more key never lowers the figure, so only the longest lists matter.
double independence(const Family& family, std::size_t k) {
  const std::size_t length = std::min(k, family.members[0].size());
  Indices keys;
  Indices slots;
  return most_hitting(family, keys, slots, length) * std::pow(family.m, length) /
         family.members.size();
}
