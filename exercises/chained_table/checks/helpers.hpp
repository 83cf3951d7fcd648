#pragma once

// What the printed cases use beyond chained_table.hpp. The trials run the same code.

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "assay/driver.hpp"
#include "chained_table.hpp"
#include "trials.hpp"

namespace trials::helpers {

/// What `Slots` has reported. It belongs to no table, because a destructor uses slots too.
struct Watch {
  std::array<std::size_t, 4> used{};
  std::size_t used_count = 0;
  std::optional<std::size_t> only_slot;
};

inline Watch watch;
inline bool has_map_in_slots = false;

/// The checks do this before each call of a table. Do so too before the call that you ask about.
inline void forget_slots_used() { watch.used_count = 0; }

/// The first few different slots that were used since `forget_slots_used`.
inline std::vector<std::size_t> slots_used() {
  return {watch.used.begin(), watch.used.begin() + watch.used_count};
}

/// Whether any `Slots<Chain>` so far had a map or a set as its Chain.
inline bool chain_is_map_or_set() { return has_map_in_slots; }

/// These make their call while every `slots[i]` gives `slots[slot]`.
inline void insert_in_chain(Table& table, const Key& key, int value, std::size_t slot) {
  watch.only_slot = slot;
  table.insert(key, value);
  watch.only_slot.reset();
}

inline std::optional<int> find_in_chain(const Table& table, const Key& key, std::size_t slot) {
  watch.only_slot = slot;
  const std::optional<int> value = table.find(key);
  watch.only_slot.reset();
  return value;
}

/// Inserts n random keys into an empty table of m slots, finds them, and misses once in each slot.
inline SearchCosts mean_search_costs(Table& table, std::size_t m, std::size_t n,
                                     std::uint64_t seed) {
  assay::Random random(seed);
  std::vector<Key> keys;
  while (keys.size() < n) keys.emplace_back(keys.size(), random.bits());
  for (const Key& key : keys) table.insert(key, 0);

  const auto comparisons = [&](const Key& key) {
    forget_slots_used();
    return static_cast<double>(assay::cost_of([&] { table.find(key); }).comparisons);
  };
  SearchCosts sum{};
  for (const Key& key : keys) sum.hit += comparisons(key);
  // One miss per slot has the mean of a random miss, and none of its noise.
  for (std::size_t slot = 0; slot < m; ++slot) {
    sum.miss += comparisons(Key(-1, slot + m * random.below(~std::uint64_t{0} / m)));
    sum.slots_per_miss += static_cast<double>(watch.used_count);
  }
  const auto slots = static_cast<double>(m);
  return {sum.hit / static_cast<double>(n), sum.miss / slots, sum.slots_per_miss / slots};
}

}  // namespace trials::helpers
