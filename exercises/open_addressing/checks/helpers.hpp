#pragma once

// What the printed cases use beyond open_addressing.hpp. The trials run the same code.

#include <cstdint>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "assay/driver.hpp"
#include "open_addressing.hpp"
#include "trials.hpp"

namespace trials::helpers {

using trials::Scheme;

/// A scheme's probe sequences for m slots. It notes how far along them a table asks.
class WatchedProbing : public Probing {
 public:
  WatchedProbing(Scheme scheme, std::size_t m) : scheme_(scheme), m_(m) {}

  std::size_t slot(std::uint64_t key, std::size_t i) const override {
    if (i >= m_)
      assay::misuse("called probing.slot(key, i) with i >= m, but the last probe is m - 1");
    if (i > highest_i_) highest_i_ = i;
    return probe(scheme_, m_, key, i);
  }

  Scheme scheme() const { return scheme_; }
  std::size_t highest_i() const { return highest_i_; }

 private:
  Scheme scheme_;
  std::size_t m_;
  mutable std::size_t highest_i_ = 0;
};

/// Each slot as "", "erased" or "key: value".
inline std::vector<std::string> contents_of(const Slots& slots) {
  std::vector<std::string> texts;
  for (const Slot& slot : assay::Inspect::contents(slots)) {
    const std::string entry = std::to_string(slot.key) + ": " + std::to_string(slot.value);
    texts.push_back(slot.state == State::empty    ? ""
                    : slot.state == State::erased ? "erased"
                                                  : entry);
  }
  return texts;
}

/// The probes up to the key or the first empty slot.
inline std::size_t probes_needed(Slots& slots, Scheme scheme, std::uint64_t key) {
  const std::size_t m = slots.size();
  std::size_t probes = 0;
  while (probes < m) {
    const Slot& slot = assay::Inspect::cell(slots, probe(scheme, m, key, probes++));
    if (slot.state == State::empty || slot.key == key) break;
  }
  return probes;
}

/// Inserts n random keys into an empty table, then finds those and 500 others.
inline SearchCosts mean_search_costs(Table& table, Slots& slots, const WatchedProbing& probing,
                                     std::size_t n, std::uint64_t seed) {
  const auto made_and_needed = [&](assay::Random& keys, std::size_t count) {
    std::int64_t made = 0;
    std::size_t needed = 0;
    for (std::size_t done = 0; done < count; ++done) {
      const std::uint64_t key = keys.bits();
      made += assay::cost_of([&] { table.find(key); }).probes;
      needed += probes_needed(slots, probing.scheme(), key);
    }
    const auto finds = static_cast<double>(count);
    return std::pair(static_cast<double>(made) / finds, static_cast<double>(needed) / finds);
  };
  assay::Random keys(seed);
  for (std::size_t done = 0; done < n; ++done) table.insert(keys.bits(), 0);
  assay::Random same_keys(seed);
  SearchCosts costs{};
  std::tie(costs.made.hit, costs.needed.hit) = made_and_needed(same_keys, n);
  std::tie(costs.made.miss, costs.needed.miss) = made_and_needed(keys, 500);
  return costs;
}

}  // namespace trials::helpers
