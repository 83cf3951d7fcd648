// Model-written from the task text alone: coefficients by masked rejection from bits(), a sum of
// powers instead of Horner's rule, and mu by recursively splitting the members by slot.
#include "independent_hashing.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>

namespace {

using Members = std::vector<std::size_t>;

std::uint64_t draw_residue(std::uint64_t p, assay::Random& random) {
  const std::uint64_t mask = std::bit_ceil(p) - 1;
  while (true) {
    const std::uint64_t candidate = random.bits() & mask;
    if (candidate < p) return candidate;
  }
}

std::uint64_t multiply(std::uint64_t a, std::uint64_t b, std::uint64_t p) {
  return static_cast<std::uint64_t>(static_cast<unsigned __int128>(a) * b % p);
}

// The largest count * m^l over all ways to fix the slots of l <= keys_left keys from first_key on.
double largest_scaled_count(const Family& family, const Members& members, std::size_t first_key,
                            std::size_t keys_left) {
  double largest = static_cast<double>(members.size());
  if (keys_left == 0) return largest;
  for (std::size_t key = first_key; key < family.members.front().size(); ++key) {
    std::map<std::size_t, Members> by_slot;
    for (std::size_t member : members) by_slot[family.members[member][key]].push_back(member);
    for (const auto& [slot, hitting] : by_slot) {
      const double deeper = largest_scaled_count(family, hitting, key + 1, keys_left - 1);
      largest = std::max(largest, deeper * static_cast<double>(family.m));
    }
  }
  return largest;
}

}  // namespace

Polynomial draw_polynomial(std::size_t k, std::uint64_t p, assay::Random& random) {
  Polynomial polynomial(k);
  std::generate(polynomial.rbegin(), polynomial.rend(), [&] { return draw_residue(p, random); });
  return polynomial;
}

std::uint64_t polynomial_hash(const Polynomial& polynomial, std::uint64_t key, std::uint64_t p,
                              std::uint64_t m) {
  std::uint64_t sum = 0;
  std::uint64_t power = 1;
  for (std::uint64_t coefficient : polynomial) {
    sum = (sum + multiply(coefficient, power, p)) % p;
    power = multiply(power, key, p);
  }
  return sum % m;
}

std::size_t members_hitting(const Family& family, const std::vector<std::size_t>& keys,
                            const std::vector<std::size_t>& slots) {
  std::size_t count = 0;
  for (const auto& member : family.members) {
    const auto hits = [&](std::size_t key, std::size_t slot) { return member[key] == slot; };
    if (std::equal(keys.begin(), keys.end(), slots.begin(), hits)) ++count;
  }
  return count;
}

double universality(const Family& family) {
  std::size_t most_collisions = 0;
  for (std::size_t high = 1; high < family.members.front().size(); ++high) {
    std::vector<std::size_t> collisions(high);
    for (const auto& member : family.members) {
      for (std::size_t low = 0; low < high; ++low) {
        if (member[low] == member[high]) ++collisions[low];
      }
    }
    most_collisions =
        std::max(most_collisions, *std::max_element(collisions.begin(), collisions.end()));
  }
  return static_cast<double>(most_collisions * family.m) /
         static_cast<double>(family.members.size());
}

double independence(const Family& family, std::size_t k) {
  Members all(family.members.size());
  std::iota(all.begin(), all.end(), std::size_t{0});
  return largest_scaled_count(family, all, 0, k) / static_cast<double>(all.size());
}
