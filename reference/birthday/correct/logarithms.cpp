// Another design: sums of logarithms, a search that starts afresh for each n, runs that draw every
// slot, and two passes over the largest keys.

#include <algorithm>
#include <cmath>
#include <set>

#include "birthday.hpp"

double collision_chance(std::uint64_t n, std::uint64_t m) {
  if (n > m) return 1;
  double logarithm = 0;
  for (std::uint64_t i = 1; i < n; ++i) logarithm += std::log1p(-1.0 * i / m);
  return -std::expm1(logarithm);
}

double collision_bound(std::uint64_t n, std::uint64_t m) {
  return n < 2 ? 0 : -std::expm1(-0.5 * n / m * (n - 1));
}

std::uint64_t keys_for_chance(double chance, std::uint64_t m) {
  if (chance >= 1) return m + 1;
  std::uint64_t n = 0;
  while (collision_chance(n, m) < chance) ++n;
  return n;
}

double expected_slots(std::uint64_t n, std::uint64_t m, std::uint64_t k) {
  if (k > n) return 0;
  if (m == 1) return k == n ? 1 : 0;
  const double choices = std::lgamma(n + 1.0) - std::lgamma(k + 1.0) - std::lgamma(n - k + 1.0);
  return m * std::exp(choices - k * std::log(m) + (n - k) * std::log1p(-1.0 / m));
}

std::uint64_t runs_with_collision(std::uint64_t n, std::uint64_t m, std::uint64_t runs,
                                  assay::Random& random) {
  std::uint64_t clean = 0;
  for (std::uint64_t run = 0; run < runs; ++run) {
    std::set<std::uint64_t> slots;
    for (std::uint64_t key = 0; key < n; ++key) slots.insert(random.below(m));
    if (slots.size() == n) ++clean;
  }
  return runs - clean;
}

std::vector<std::uint64_t> colliding_keys(const HashFunction& hash, std::uint64_t n,
                                          std::uint64_t m) {
  std::vector<std::uint64_t> loads(m);
  for (std::uint64_t i = 0; i < n * m; ++i) ++loads[hash(~i)];
  const std::uint64_t fullest = std::max_element(loads.begin(), loads.end()) - loads.begin();
  std::vector<std::uint64_t> keys;
  for (std::uint64_t i = 0; keys.size() < n; ++i) {
    if (hash(~i) == fullest) keys.push_back(~i);
  }
  return keys;
}
