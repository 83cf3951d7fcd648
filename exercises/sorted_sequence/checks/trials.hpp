#pragma once

#include "assay/dictionary.hpp"
#include "assay/trial.hpp"

namespace trials {

using assay::OrderedKey;
using assay::Trial;

/// The other cells start with the key 0, so junk looks like an entry. This is one call, so that a
/// shrunk case never has a sequence without its entries.
inline constexpr Trial<void(std::size_t, std::size_t)> create_array{
    "Entries entries({});\n"
    "for (int i = 0; i < {}; ++i) entries[i] = {OrderedKey(2 * i + 1), i + 1}"};

inline constexpr Trial<void(int, std::size_t, std::size_t)> raise_keys{
    "add_to_keys(entries, {}, /*first_cell*/ {}, /*last_cell*/ {})"};

inline constexpr Trial<std::size_t(std::size_t, OrderedKey)> search{
    "insertion_point(entries, {}, {})"};

inline constexpr Trial<void(std::size_t)> create{"auto sequence = make_sequence(entries, {})"};

inline constexpr assay::DictionaryTrials<OrderedKey> sequence{
    .insert = Trial<bool(OrderedKey, int)>{"sequence->insert({}, {})"},
    .find = Trial<std::optional<int>(OrderedKey)>{"sequence->find({})"},
    .erase = Trial<bool(OrderedKey)>{"sequence->remove({})"},
    .size = Trial<std::size_t()>{"sequence->size()"}};

using KeysAndValues = std::vector<std::pair<std::int64_t, int>>;
inline constexpr Trial<KeysAndValues(std::size_t)> look_at_cells{
    "keys_and_values(entries, /*cells*/ {})"};

}  // namespace trials
