#pragma once

#include "assay/dictionary.hpp"
#include "assay/trial.hpp"

namespace trials {

using assay::Key;
using assay::Trial;

inline constexpr Trial<void(std::size_t)> create{"auto table = make_table({})"};

inline constexpr assay::DictionaryTrials<Key> table{
    .insert = Trial<bool(Key, int)>{"table->insert({}, {})"},
    .find = Trial<std::optional<int>(Key)>{"table->find({})"},
    .erase = Trial<bool(Key)>{"table->erase({})"},
    .size = Trial<std::size_t()>{"table->size()"}};

inline constexpr Trial<void(std::size_t)> create_other{"auto other = make_table({})"};
inline constexpr Trial<void()> swap_tables{"std::swap(table, other)"};

/// The first few different ones. A saved test cannot tell when the call began, so asserts nothing.
inline constexpr Trial<std::vector<std::size_t>()> slots_used{
    "// the slots that this call used\n"
    "slots_used();"};

inline constexpr Trial<bool()> chains_are_maps{
    "// is Chain a map or a set?\n"
    "chain_is_map_or_set()"};

inline constexpr Trial<void(Key, int, std::size_t)> insert_in_chain_of{
    "// table->insert, while the harness makes every slots[i] give slots[{2}]\n"
    "insert_in_chain(*table, {0}, {1}, /*slot*/ {2})"};

/// Means per find.
struct SearchCosts {
  double hit;
  double miss;
  double slots_per_miss;
};

inline constexpr Trial<SearchCosts(std::size_t, std::size_t, std::uint64_t)> mean_costs{
    "auto table = make_table({0});\n"
    "// insert {1} random keys, find those, and miss once in each slot\n"
    "mean_search_costs(*table, /*m*/ {0}, /*n*/ {1}, /*seed*/ {2})"};

}  // namespace trials
