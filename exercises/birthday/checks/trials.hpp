#pragma once

#include <algorithm>
#include <array>

#include "assay/trial.hpp"

namespace trials {

using assay::Trial;
using Number = std::uint64_t;
using Numbers = std::vector<Number>;

/// Hash functions that spread keys as evenly as can be, in blocks, hardly at all, and irregularly.
enum class Hash { remainder, blocks, capped, scrambled };

inline std::string shown(Hash hash) {
  return std::array{"key % m", "key / 3 % m", "std::min(key, m - 1)",
                    "(key * key * 0x9E3779B97F4A7C15 >> 32) % m"}[static_cast<int>(hash)];
}

inline Number slot_of(Hash hash, Number key, Number m) {
  return std::array{key % m, key / 3 % m, std::min(key, m - 1),
                    (key * key * 0x9E3779B97F4A7C15 >> 32) % m}[static_cast<int>(hash)];
}

struct Found {
  Numbers keys;
  Number calls;
};

inline constexpr Trial<double(Number, Number)> chance{"collision_chance(/*n*/ {}, /*m*/ {})"};
inline constexpr Trial<double(Number, Number)> bound{"collision_bound(/*n*/ {}, /*m*/ {})"};
inline constexpr Trial<Number(double, Number)> keys_for{"keys_for_chance({}, /*m*/ {})"};
inline constexpr Trial<double(Number, Number, Number)> slots{
    "expected_slots(/*n*/ {}, /*m*/ {}, /*k*/ {})"};

inline constexpr Trial<void(Number)> seed{"assay::Random random({})"};
inline constexpr Trial<Number(Number, Number, Number)> simulate{
    "runs_with_collision(/*n*/ {}, /*m*/ {}, /*runs*/ {}, random)"};
inline constexpr Trial<Number(Number, Number, Number, Number)> simulate_once{
    "assay::Random random({});\nruns_with_collision(/*n*/ {}, /*m*/ {}, /*runs*/ {}, random)"};

struct Draws {
  Number count;
  Number bound;  ///< of all draws, or 0 if they had different ones
};

inline constexpr Trial<Draws(Number, Number, Number, Number)> watch_draws{
    "WatchedRandom random({});\n"
    "runs_with_collision(/*n*/ {}, /*m*/ {}, /*runs*/ {}, random);\n"
    "random.draws"};

inline constexpr Trial<Found(Hash, Number, Number)> collide{
    "std::uint64_t m = {2};\nauto hash = [m](std::uint64_t key) { return {0}; };\n"
    "colliding_keys_and_calls(hash, /*n*/ {1}, m)"};

}  // namespace trials
