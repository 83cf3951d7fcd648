#pragma once

// What the printed cases use beyond backward_shift.hpp. The trials run the same code.

#include <cstdint>
#include <deque>
#include <vector>

#include "assay/driver.hpp"
#include "backward_shift.hpp"
#include "trials.hpp"

namespace trials::helpers {

/// Each slot as {occupied, false, key, value}.
inline std::vector<assay::SeenSlot> contents_of(const Slots& slots) {
  std::vector<assay::SeenSlot> seen;
  for (const Slot& slot : assay::Inspect::contents(slots)) {
    seen.push_back({slot.occupied, false, slot.key, slot.value});
  }
  return seen;
}

/// The mean probes of a `find` for each of the keys.
inline double probes_per_find(const Table& table, const std::deque<std::uint64_t>& keys) {
  std::int64_t probes = 0;
  for (const std::uint64_t key : keys) probes += assay::cost_of([&] { table.find(key); }).probes;
  return static_cast<double>(probes) / static_cast<double>(keys.size());
}

/// Inserts n random keys into an empty table, replaces the oldest 500 times, then searches.
inline assay::ProbeCosts mean_probes_after_churn(Table& table, std::size_t m, std::size_t n,
                                                 std::uint64_t seed) {
  assay::Random random(seed);
  std::deque<std::uint64_t> present;
  for (std::size_t inserted = 0; inserted < n + 500; ++inserted) {
    if (present.size() == n) {
      table.erase(present.front());
      present.pop_front();
    }
    table.insert(present.emplace_back(random.bits()), 0);
  }
  std::deque<std::uint64_t> absent(m);
  for (std::uint64_t& key : absent) key = random.bits();
  return {.hit = probes_per_find(table, present), .miss = probes_per_find(table, absent)};
}

}  // namespace trials::helpers
