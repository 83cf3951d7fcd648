#include "trials.hpp"

#include "assay/driver.hpp"
#include "probe_sequences.hpp"

namespace trials {
namespace {

auto function_of(Scheme scheme) {
  return std::array{linear_probe, quadratic_probe, alternating_probe,
                    double_hash_probe}[static_cast<int>(scheme)];
}

std::vector<std::uint64_t> whole_sequence(Scheme scheme, std::uint64_t key, std::uint64_t m) {
  std::vector<std::uint64_t> slots(m);
  for (std::uint64_t i = 0; i < m; ++i) slots[i] = function_of(scheme)(key, i, m);
  return slots;
}

double mean_cluster_length(const std::vector<char>& occupied, std::size_t n) {
  std::size_t clusters = 0;
  char previous = occupied.back();
  for (const char slot : occupied) {
    if (slot && !previous) ++clusters;
    previous = slot;
  }
  return static_cast<double>(n) / static_cast<double>(clusters);
}

/// Finding a key later takes as many probes as placing it did, so one pass counts both kinds.
TableCosts fill_and_search(Scheme scheme, std::size_t m, std::size_t n, std::uint64_t seed) {
  constexpr std::size_t misses = 300;
  const auto slot_of = function_of(scheme);
  assay::Random random(seed);
  std::vector<char> occupied(m);
  double hit_probes = 0;
  double miss_probes = 0;
  for (std::size_t done = 0; done < n + misses; ++done) {
    // Small enough for an int: overflow has checks of its own.
    const std::uint64_t key = random.bits() >> 34;
    std::size_t probes = 0;
    std::uint64_t slot = 0;
    do {
      slot = probes < m ? slot_of(key, probes++, m) : m;
      if (slot >= m) return {.stuck_key = key};
    } while (occupied[slot]);
    occupied[slot] = done < n;
    (done < n ? hit_probes : miss_probes) += static_cast<double>(probes);
  }
  return {hit_probes / static_cast<double>(n), miss_probes / misses,
          mean_cluster_length(occupied, n)};
}

}  // namespace
}  // namespace trials

void assay::define_trials() {
  using namespace trials;
  implement(probe, [](Scheme scheme, std::uint64_t key, std::uint64_t i, std::uint64_t m) {
    return function_of(scheme)(key, i, m);
  });
  implement(sequence, whole_sequence);
  implement(fill_table, fill_and_search);
}
