#pragma once

#include <cstddef>

#include "assay/cells.hpp"
#include "assay/key.hpp"

using assay::OrderedKey;

/// Each offers `array.size()` and `array[i]`, and counts the accesses.
using Keys = assay::Cells<OrderedKey>;
using Numbers = assay::Cells<std::size_t>;
using Bits = assay::Cells<bool>;
using Counters = assay::Cells<int>;

// Below, a has m elements and b has n. Either may be empty, and may hold an element several times.

/// Puts the keys into rising order, with O(n log n) comparisons on any input.
void sort_keys(Keys& keys);

/// Whether every key of a occurs in b, with O((n + m) log n) comparisons. May reorder b.
bool subset_by_sorting(const Keys& a, Keys& b);

/// Whether every number of a occurs in b, with O(n + m + q) accesses. All numbers are less than
/// q = bits.size(). The bits are yours to use, and start with any values.
bool subset_by_bits(const Numbers& a, const Numbers& b, Bits& bits);

/// Whether every number occurs in b at least as often as in a, with O(n + m + q) accesses. All are
/// less than q = counters.size(). The counters are yours to use, and start with any values.
bool submultiset_by_counts(const Numbers& a, const Numbers& b, Counters& counters);
