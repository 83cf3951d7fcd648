#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "assay/random.hpp"

// Throughout, n keys fall into m >= 1 slots. README.md gives the ranges and the precision.

/// The chance that some two keys share a slot: 1 - (1 - 0/m)(1 - 1/m)...(1 - (n - 1)/m).
double collision_chance(std::uint64_t n, std::uint64_t m);

/// A lower bound on that chance: 1 - e^(-n(n - 1) / 2m).
double collision_bound(std::uint64_t n, std::uint64_t m);

/// The smallest n whose exact collision chance is at least `chance`, for 0 <= chance <= 1.
std::uint64_t keys_for_chance(double chance, std::uint64_t m);

/// The expected number of slots with exactly k keys: m C(n, k) (1/m)^k (1 - 1/m)^(n - k).
double expected_slots(std::uint64_t n, std::uint64_t m, std::uint64_t k);

/// Makes `runs` independent runs, each with an empty table and a slot `random.below(m)` for each
/// key. Returns the number of runs in which some two keys shared a slot.
std::uint64_t runs_with_collision(std::uint64_t n, std::uint64_t m, std::uint64_t runs,
                                  assay::Random& random);

/// Maps every 64-bit key to a slot in [0, m), and always to the same one.
using HashFunction = std::function<std::uint64_t(std::uint64_t)>;

/// Exactly n >= 1 different keys with one hash value, found with at most 2nm calls of `hash`.
std::vector<std::uint64_t> colliding_keys(const HashFunction& hash, std::uint64_t n,
                                          std::uint64_t m);
