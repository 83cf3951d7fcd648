#pragma once

// What the printed cases use beyond probe_sequences.hpp. The trials run the same code.

#include <array>
#include <cstdint>
#include <vector>

#include "assay/random.hpp"
#include "probe_sequences.hpp"
#include "trials.hpp"

namespace trials::helpers {

/// One of the four functions of the exercise.
using ProbeFunction = std::uint64_t (*)(std::uint64_t key, std::uint64_t i, std::uint64_t m);

/// The slots of the probes 0 to m - 1.
inline std::vector<std::uint64_t> whole_sequence(ProbeFunction slot_of, std::uint64_t key,
                                                 std::uint64_t m) {
  std::vector<std::uint64_t> slots(m);
  for (std::uint64_t i = 0; i < m; ++i) slots[i] = slot_of(key, i, m);
  return slots;
}

/// Which slots of a table hold a key.
using Occupied = std::array<bool, table_size>;

/// For a table with n keys.
inline double mean_cluster_length(const Occupied& occupied, std::size_t n) {
  std::size_t clusters = 0;
  bool previous = occupied.back();
  for (const bool slot : occupied) {
    if (slot && !previous) ++clusters;
    previous = slot;
  }
  return static_cast<double>(n) / static_cast<double>(clusters);
}

/// Fills a table with random keys, and measures it at each of the `key_counts`.
/// Finding a key later takes as many probes as placing it did, so placing counts the hits.
inline TableCosts fill_and_search(ProbeFunction slot_of, std::uint64_t seed) {
  constexpr std::size_t misses = 300;
  assay::Random random(seed);
  Occupied occupied{};
  TableCosts costs;
  std::size_t placed = 0;
  double hit_probes = 0;
  for (const std::size_t n : key_counts) {
    double miss_probes = 0;
    for (std::size_t done = placed; done < n + misses; ++done) {
      // Small enough for an int: overflow has checks of its own, and so has wrapping around.
      const std::uint64_t key = random.bits() >> 34;
      std::size_t probes = 0;
      std::uint64_t slot = 0;
      do {
        if (probes == table_size) return {.stuck_key = key};
        slot = slot_of(key, probes++, table_size) % table_size;
      } while (occupied[slot]);
      occupied[slot] = done < n;
      (done < n ? hit_probes : miss_probes) += static_cast<double>(probes);
    }
    placed = n;
    costs.means.push_back(miss_probes / misses);
    costs.means.push_back(hit_probes / static_cast<double>(n));
    costs.means.push_back(mean_cluster_length(occupied, n));
  }
  return costs;
}

}  // namespace trials::helpers
