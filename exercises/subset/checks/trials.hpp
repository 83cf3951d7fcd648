#pragma once

#include "assay/trial.hpp"

namespace trials {

using assay::Trial;

/// Keys and numbers alike.
using List = std::vector<int>;

inline constexpr Trial<void(List, List)> create_keys{"Filled<Keys> a = {};\nFilled<Keys> b = {}"};
inline constexpr Trial<bool()> by_sorting{"subset_by_sorting(a, b)"};

inline constexpr Trial<void(List)> create_unsorted{"Filled<Keys> keys = {}"};
inline constexpr Trial<void()> sort{"sort_keys(keys)"};
inline constexpr Trial<List()> look_at_keys{"contents_of(keys)"};

inline constexpr Trial<void(List, List)> create_numbers{
    "Filled<Numbers> a = {};\nFilled<Numbers> b = {}"};

/// A test that works in a table of q cells, which starts with the given junk.
struct TableTest {
  const char* name;
  Trial<void(List)> create_table;
  Trial<bool()> decide;
  bool counts_repeats;
};

inline constexpr TableTest by_bits{"subset_by_bits", Trial<void(List)>{"Filled<Bits> bits = {}"},
                                   Trial<bool()>{"subset_by_bits(a, b, bits)"}, false};
inline constexpr TableTest by_counts{"submultiset_by_counts",
                                     Trial<void(List)>{"Filled<Counters> counters = {}"},
                                     Trial<bool()>{"submultiset_by_counts(a, b, counters)"}, true};

}  // namespace trials
