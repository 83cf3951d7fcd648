#pragma once

#include "assay/dictionary.hpp"
#include "assay/trial.hpp"
#include "linear_probing.hpp"
#include "probing_laws.hpp"

namespace trials {

using assay::Trial;

inline constexpr Trial<void()> create{
    "WatchedMemory memory;\n"
    "auto table = make_table(memory)"};

inline constexpr assay::DictionaryTrials<std::uint64_t> table{
    .insert = Trial<bool(std::uint64_t, int)>{"table->insert({}, {})"},
    .find = Trial<std::optional<int>(std::uint64_t)>{"table->find({})"},
    .erase = Trial<bool(std::uint64_t)>{"table->erase({})"},
    .size = Trial<std::size_t()>{"table->size()"}};

/// Of the newest array that the table holds.
struct Census {
  std::size_t slots = 0;
  std::size_t keys = 0;
  std::size_t marks = 0;
};

inline constexpr Trial<Census()> count_slots{"slots_keys_and_marks(memory)"};
inline constexpr Trial<std::vector<assay::SeenSlot>()> look_at_slots{"slots_in(memory)"};

/// Returns the number of arrays that this frees. A leaked one is left to the check on leaks.
inline constexpr Trial<std::size_t()> destroy{"arrays_freed_by_reset(table, memory)"};

inline constexpr Trial<void(int)> set_all_values{
    "set_value_in_all_slots(memory, {});  // by the harness"};
inline constexpr Trial<void(std::uint64_t, int)> store_at_both_ends{
    "set_first_and_last_slot(memory, {State::occupied, {}, {}});  // by the harness"};

struct Growth {
  bool grew;
  double slots_per_insert;
};

inline constexpr Trial<Growth(std::size_t)> grow{
    "WatchedTable table;\n"
    "// insert up to {0} random keys\n"
    "growth_in_inserts(table, {0})"};
inline constexpr Trial<bool(std::size_t, std::size_t)> every_erase_rebuilds{
    "WatchedTable table;\n"
    "// insert {0} random keys, then erase {1} of them\n"
    "all_erases_rebuild(table, {0}, {1})"};

/// The next four return the work per call. They end early once it is far beyond this.
inline constexpr double most_work_per_call = 50;

inline constexpr Trial<double(std::size_t)> work_to_fill{
    "WatchedTable table;\n"
    "// insert {0} random keys\n"
    "work_to_resize(table, {0}, {0})"};
inline constexpr Trial<double(std::size_t)> work_to_fill_and_empty{
    "WatchedTable table;\n"
    "// insert {0} random keys, then erase them\n"
    "work_to_resize(table, {0}, 0)"};
inline constexpr Trial<double(std::size_t)> work_to_turn_at_rehash{
    "WatchedTable table;\n"
    "// insert {0} random keys, then switch between insert and erase at each allocation\n"
    "work_to_alternate(table, {0})"};
inline constexpr Trial<double(std::size_t)> work_to_churn_at_limit{
    "WatchedTable table;\n"
    "// insert {0} or more random keys, until the table is about to grow, then churn\n"
    "work_at_limit(table, {0})"};

inline constexpr Trial<assay::ProbeCosts(std::size_t, std::uint64_t)> probes_during_churn{
    "WatchedTable table;\n"
    "// insert {0} random keys, then churn and search in turn\n"
    "mean_probes_during_churn(table, {0}, /*seed*/ {1})"};

}  // namespace trials
