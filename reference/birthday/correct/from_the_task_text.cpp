// Model-written from the task text alone: sums of logarithms, a bisection for the number of keys,
// runs that draw every slot and sort, and two passes over the largest keys that only count first.
#include "birthday.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace {

double log_factorial(std::uint64_t n) { return std::lgamma(static_cast<double>(n) + 1); }

}  // namespace

double collision_chance(std::uint64_t n, std::uint64_t m) {
  if (n <= 1) return 0;
  if (n > m) return 1;
  double log_no_collision = 0;
  for (std::uint64_t i = 1; i < n; ++i) {
    log_no_collision += std::log1p(-static_cast<double>(i) / static_cast<double>(m));
  }
  return -std::expm1(log_no_collision);
}

double collision_bound(std::uint64_t n, std::uint64_t m) {
  if (n <= 1) return 0;
  const double pairs = static_cast<double>(n) * static_cast<double>(n - 1) / 2;
  return -std::expm1(-pairs / static_cast<double>(m));
}

std::uint64_t keys_for_chance(double chance, std::uint64_t m) {
  if (chance <= 0) return 0;
  if (chance >= 1) return m + 1;
  std::uint64_t too_few = 1;
  std::uint64_t enough = m + 1;
  while (enough - too_few > 1) {
    const std::uint64_t middle = too_few + (enough - too_few) / 2;
    if (collision_chance(middle, m) >= chance) {
      enough = middle;
    } else {
      too_few = middle;
    }
  }
  return enough;
}

double expected_slots(std::uint64_t n, std::uint64_t m, std::uint64_t k) {
  if (k > n) return 0;
  if (m == 1) return k == n ? 1 : 0;
  const double slots = static_cast<double>(m);
  const double log_choices = log_factorial(n) - log_factorial(k) - log_factorial(n - k);
  const double log_inside = -static_cast<double>(k) * std::log(slots);
  const double log_outside = static_cast<double>(n - k) * std::log1p(-1 / slots);
  return slots * std::exp(log_choices + log_inside + log_outside);
}

std::uint64_t runs_with_collision(std::uint64_t n, std::uint64_t m, std::uint64_t runs,
                                  assay::Random& random) {
  if (n > m) return runs;
  std::vector<std::uint64_t> slots(n);
  std::uint64_t collided = 0;
  for (std::uint64_t run = 0; run < runs; ++run) {
    for (std::uint64_t& slot : slots) slot = random.below(m);
    std::sort(slots.begin(), slots.end());
    if (std::adjacent_find(slots.begin(), slots.end()) != slots.end()) ++collided;
  }
  return collided;
}

std::vector<std::uint64_t> colliding_keys(const HashFunction& hash, std::uint64_t n,
                                          std::uint64_t m) {
  constexpr std::uint64_t largest_key = std::numeric_limits<std::uint64_t>::max();
  std::vector<std::uint64_t> load(m);
  for (std::uint64_t i = 0; i <= (n - 1) * m; ++i) ++load[hash(largest_key - i)];
  const auto fullest =
      static_cast<std::uint64_t>(std::max_element(load.begin(), load.end()) - load.begin());

  std::vector<std::uint64_t> keys;
  for (std::uint64_t key = largest_key; keys.size() < n; --key) {
    if (hash(key) == fullest) keys.push_back(key);
  }
  return keys;
}
