#pragma once

#include <array>

#include "assay/dictionary.hpp"
#include "assay/trial.hpp"
#include "probing_laws.hpp"

namespace trials {

using assay::Trial;

enum class Scheme { linear, quadratic, double_hashing };

inline std::string shown(Scheme scheme) {
  return std::array{"linear", "quadratic", "double_hashing"}[static_cast<int>(scheme)];
}

/// Quadratic probing needs a prime m = 3 (mod 4), and double hashing any prime.
inline std::size_t probe(Scheme scheme, std::size_t m, std::uint64_t key, std::size_t i) {
  const std::size_t home = key % m;
  if (scheme == Scheme::linear) return (home + i) % m;
  if (scheme == Scheme::double_hashing) return (home + i * (1 + key % (m - 1))) % m;
  const std::size_t square = ((i + 1) / 2) * ((i + 1) / 2) % m;
  return (i % 2 == 1 ? home + square : home + m - square) % m;
}

inline constexpr Trial<void(std::size_t, Scheme)> create{
    "Slots slots({0});\n"
    "WatchedProbing probing(Scheme::{1}, /*m*/ {0});\n"
    "auto table = make_table(slots, probing)"};

inline constexpr assay::DictionaryTrials<std::uint64_t> table{
    .insert = Trial<bool(std::uint64_t, int)>{"table->insert({}, {})"},
    .find = Trial<std::optional<int>(std::uint64_t)>{"table->find({})"},
    .erase = Trial<bool(std::uint64_t)>{"table->erase({})"},
    .size = Trial<std::size_t()>{"table->size()"}};

/// Each slot as "", "erased" or "key: value".
inline constexpr Trial<std::vector<std::string>()> look_at_slots{"contents_of(slots)"};

inline constexpr Trial<void(int)> set_all_values{
    "for (std::size_t i = 0; i < slots.size(); ++i) slots[i].value = {};  // by the harness"};
inline constexpr Trial<void(std::uint64_t, int)> store_at_both_ends{
    "slots[0] = slots[slots.size() - 1] = {State::occupied, {}, {}};  // by the harness"};

inline constexpr Trial<std::size_t()> highest_probe{
    "// the highest i so far in probing.slot(key, i)\n"
    "probing.highest_i()"};

/// Mean probes per find: those that the solution made, and those that the same searches need in
/// its slots.
struct SearchCosts {
  assay::ProbeCosts made;
  assay::ProbeCosts needed;
};

inline constexpr Trial<SearchCosts(Scheme, std::size_t, std::size_t, std::uint64_t)> mean_probes{
    "Slots slots({1});\n"
    "WatchedProbing probing(Scheme::{0}, /*m*/ {1});\n"
    "auto table = make_table(slots, probing);\n"
    "// insert {2} random keys, then find those and 500 others\n"
    "mean_search_costs(*table, slots, probing, /*n*/ {2}, /*seed*/ {3})"};

}  // namespace trials
