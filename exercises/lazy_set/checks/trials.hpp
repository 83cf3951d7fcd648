#pragma once

#include "assay/trial.hpp"

namespace trials {

using assay::Trial;
using List = std::vector<std::size_t>;

inline constexpr Trial<void(List, List, List)> create_arrays{
    "auto B = bits({});\nauto P = indices({});\nauto Q = indices({})"};

/// Garbage that lacks only a large enough top to say that every key is present.
inline constexpr Trial<void(std::size_t)> create_large_arrays{
    "Bits B({0}, true);\n"
    "auto P = indices(numbers_below({0}));\n"
    "auto Q = indices(numbers_below({0}))"};

inline constexpr Trial<void()> create{"auto set = make_set(B, P, Q)"};
inline constexpr Trial<bool(std::size_t)> insert{"set->insert({})"};
inline constexpr Trial<bool(std::size_t)> erase{"set->erase({})"};
inline constexpr Trial<bool(std::size_t)> contains{"set->contains({})"};
inline constexpr Trial<void()> clear{"set->clear()"};
inline constexpr Trial<std::size_t()> size{"set->size()"};

inline constexpr Trial<void(std::size_t)> insert_many{
    "for (std::size_t key = 0; key < {}; ++key) set->insert(key)"};

/// Whether the key's entry is valid, given top.
inline constexpr Trial<bool(std::size_t, std::size_t)> is_valid{"P[{0}] < {1} && Q[P[{0}]] == {0}"};
inline constexpr Trial<void(std::size_t, std::size_t)> overwrite{"Q[P[{}]] = {}"};

/// Leaves the arrays as a right set would have them after the same calls with the mirrored keys.
inline constexpr Trial<void()> mirror{
    "// the harness rewrites the arrays, so that each key k becomes u - 1 - k\n"
    "mirror_keys(B, P, Q)"};
inline constexpr Trial<List()> look_at_places{"Inspect::contents(P)"};
inline constexpr Trial<void()> zero_places{
    "for (std::size_t k = 0; k < P.size(); ++k) P[k] = 0;  // by the harness"};

/// How many cells differ from what `create_large_arrays` put there.
inline constexpr Trial<int()> count_changed_cells{
    "// compare the arrays with their garbage\n"
    "changed_cells(B, P, Q)"};

inline constexpr Trial<void(std::size_t)> create_other{
    "Bits B2({0}, true);\n"
    "auto P2 = indices(numbers_below({0}));\n"
    "auto Q2 = indices(numbers_below({0}));\n"
    "auto other = make_set(B2, P2, Q2)"};
inline constexpr Trial<void()> swap_sets{"std::swap(set, other)"};

}  // namespace trials
