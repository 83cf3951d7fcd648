#include "birthday.hpp"

#include <cmath>

namespace {

/// The chance that one more key misses `taken` different slots.
double chance_to_miss(std::uint64_t taken, std::uint64_t m) {
  return 1 - static_cast<double>(taken) / static_cast<double>(m);
}

bool run_collides(std::uint64_t n, std::uint64_t m, assay::Random& random) {
  std::vector<char> taken(m);
  for (std::uint64_t key = 0; key < n; ++key) {
    const std::uint64_t slot = random.below(m);
    if (taken[slot]) return true;
    taken[slot] = true;
  }
  return false;
}

}  // namespace

double collision_chance(std::uint64_t n, std::uint64_t m) {
  if (n > m) return 1;
  double apart = 1;
  for (std::uint64_t i = 0; i < n; ++i) apart *= chance_to_miss(i, m);
  return 1 - apart;
}

double collision_bound(std::uint64_t n, std::uint64_t m) {
  const auto keys = static_cast<double>(n);
  const double pairs = keys * (keys - 1) / 2;
  return 1 - std::exp(-pairs / static_cast<double>(m));
}

std::uint64_t keys_for_chance(double chance, std::uint64_t m) {
  // Rounding would make a collision look certain long before it is.
  if (chance == 1) return m + 1;
  std::uint64_t n = 0;
  for (double apart = 1; 1 - apart < chance; ++n) apart *= chance_to_miss(n, m);
  return n;
}

double expected_slots(std::uint64_t n, std::uint64_t m, std::uint64_t k) {
  if (k > n) return 0;
  double slots = static_cast<double>(m) * std::pow(chance_to_miss(1, m), n - k);
  for (std::uint64_t i = 0; i < k; ++i) {
    slots *= static_cast<double>(n - i) / static_cast<double>((i + 1) * m);
  }
  return slots;
}

std::uint64_t runs_with_collision(std::uint64_t n, std::uint64_t m, std::uint64_t runs,
                                  assay::Random& random) {
  std::uint64_t collided = 0;
  for (std::uint64_t run = 0; run < runs; ++run) collided += run_collides(n, m, random);
  return collided;
}

// While no slot has n keys, at most (n - 1)m keys have been hashed. So the loop ends.
std::vector<std::uint64_t> colliding_keys(const HashFunction& hash, std::uint64_t n,
                                          std::uint64_t m) {
  std::vector<std::vector<std::uint64_t>> keys_by_slot(m);
  for (std::uint64_t key = 0;; ++key) {
    std::vector<std::uint64_t>& keys = keys_by_slot[hash(key)];
    keys.push_back(key);
    if (keys.size() == n) return keys;
  }
}
