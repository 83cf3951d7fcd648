#pragma once

// What the printed cases call. The trials use it, and so can my_tests.cpp.

#include "assay/inspect.hpp"
#include "sorted_sequence.hpp"
#include "trials.hpp"

namespace trials::helpers {

/// Adds `amount` to the keys in these cells, without the sequence's knowledge.
inline void add_to_keys(Entries& entries, int amount, std::size_t first_cell,
                        std::size_t last_cell) {
  for (std::size_t index = first_cell; index <= last_cell; ++index) {
    OrderedKey& key = assay::Inspect::cell(entries, index).key;
    key = OrderedKey(assay::Inspect::label(key) + amount);
  }
}

/// What the first `cells` cells hold. Looking costs no probes.
inline KeysAndValues keys_and_values(Entries& entries, std::size_t cells) {
  KeysAndValues contents;
  for (std::size_t index = 0; index < cells; ++index) {
    const Entry& entry = assay::Inspect::cell(entries, index);
    contents.emplace_back(assay::Inspect::label(entry.key), entry.value);
  }
  return contents;
}

}  // namespace trials::helpers
