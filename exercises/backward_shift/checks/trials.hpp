#pragma once

#include "assay/dictionary.hpp"
#include "assay/trial.hpp"
#include "linear_probing.hpp"
#include "probing_laws.hpp"

namespace trials {

using assay::Trial;

inline constexpr Trial<void(std::size_t)> create{
    "Slots slots({});\nauto table = make_table(slots)"};

inline constexpr assay::DictionaryTrials<std::uint64_t> table{
    .insert = Trial<bool(std::uint64_t, int)>{"table->insert({}, {})"},
    .find = Trial<std::optional<int>(std::uint64_t)>{"table->find({})"},
    .erase = Trial<bool(std::uint64_t)>{"table->erase({})"},
    .size = Trial<std::size_t()>{"table->size()"}};

inline constexpr Trial<std::vector<assay::SeenSlot>()> look_at_slots{"contents_of(slots)"};

inline constexpr Trial<void(int)> set_all_values{
    "for (std::size_t i = 0; i < slots.size(); ++i) slots[i].value = {};  // by the harness"};
inline constexpr Trial<void(std::size_t, std::uint64_t, int)> store{
    "slots[{}] = {true, {}, {}};  // by the harness"};

inline constexpr Trial<assay::ProbeCosts(std::size_t, std::size_t, std::uint64_t)>
    probes_after_churn{
        "Slots slots({0});\n"
        "auto table = make_table(slots);\n"
        "// insert {1} random keys, replace the oldest 500 times, then search\n"
        "mean_probes_after_churn(*table, /*m*/ {0}, /*n*/ {1}, /*seed*/ {2})"};

}  // namespace trials
