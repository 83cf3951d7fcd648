#pragma once

#include "assay/trial.hpp"
#include "min_cut.hpp"

namespace trials {

using assay::Trial;

struct Repetition {
  Cut cut{};
  std::uint64_t runs = 0;
};

inline constexpr Trial<Cut(Graph, std::uint64_t)> one_run{
    "Random random({1});\ncontract({0}, random)"};

/// For each run, a number that has bit v set unless vertex v is on the side of vertex 0.
inline constexpr Trial<std::vector<std::uint32_t>(Graph, std::size_t, std::uint64_t)> single_runs{
    "Random random({2});\n"
    "// contract, noting the sides of each cut:\n"
    "sides_of_cuts({0}, random, /*times*/ {1})"};

/// The largest possible value of each draw, if the first draws all give their highest value (true)
/// or their lowest.
inline constexpr Trial<std::vector<std::uint64_t>(Graph, bool)> draw_ranges{
    "// contract, with a Random whose first draws all give their highest or lowest value:\n"
    "ranges_of_draws({}, /*highest*/ {})"};

inline constexpr Trial<std::uint64_t(std::size_t, double)> needed{"runs_needed({}, {})"};

inline constexpr Trial<Repetition(Graph, double, Cut, Cut, std::uint64_t)> with_stand_in{
    "const Cut usual = {2};\n"
    "const Cut rare = {3};\n"
    "// min_cut with a run that returns usual, but rare in its call number {4}:\n"
    "min_cut_with_stand_in({0}, /*error*/ {1}, usual, rare, /*rare_call*/ {4})"};

inline constexpr Trial<std::vector<Cut>(Graph, double, std::size_t, std::uint64_t)> min_cuts{
    "Random random({3});\n"
    "// min_cut with contract as its run:\n"
    "repeat_min_cut({0}, /*error*/ {1}, random, /*times*/ {2})"};

}  // namespace trials
