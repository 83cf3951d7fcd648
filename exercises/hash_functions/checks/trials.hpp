#pragma once

#include "assay/trial.hpp"

namespace trials {

using assay::Trial;
using Number = std::uint64_t;
using Numbers = std::vector<Number>;

inline constexpr Trial<Number(Number, Number)> division{"division_hash({}, /*m*/ {})"};
inline constexpr Trial<Number(Number)> table_size{"division_table_size({})"};
inline constexpr Trial<Number(Number, Number)> multiplication{"multiplication_hash({}, /*m*/ {})"};
inline constexpr Trial<Number(Number, int, Number)> field_sum{
    "field_sum_hash({}, /*width*/ {}, /*m*/ {})"};
inline constexpr Trial<Number(Number, int, int)> mid_square{
    "mid_square_hash({}, /*p*/ {}, /*q*/ {})"};
inline constexpr Trial<Number(std::string, Number)> string{"string_hash({}, /*m*/ {})"};
/// The semicolon keeps a saved test from asserting a value, since any hash function is allowed.
inline constexpr Trial<Number(std::string, Number)> string_in_new_process{
    "// the first call in a new process, which must give what it gave after other texts\n"
    "string_hash({}, /*m*/ {});"};
inline constexpr Trial<Number(std::string, Number)> bare_string{
    "string_hash(NotNullTerminated({}), /*m*/ {})"};
inline constexpr Trial<bool(std::size_t)> loops_over{
    "// whether your own code in string_hash loops over all of {0} bytes\n"
    "has_own_loop({0})"};

inline constexpr Trial<Numbers(Numbers, Number)> division_of_all{
    "slots_of_keys(division_hash, {}, /*m*/ {})"};
inline constexpr Trial<Numbers(Numbers, Number)> multiplication_of_all{
    "slots_of_keys(multiplication_hash, {}, /*m*/ {})"};

/// For each table size, the slots of all texts.
inline constexpr Trial<std::vector<Numbers>(std::vector<std::string>, Numbers)> string_of_all{
    "// string_hash(text, m) for each text and each m\n"
    "slots_of_texts({}, /*m*/ {})"};

}  // namespace trials
