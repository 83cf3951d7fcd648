#pragma once

#include <array>
#include <optional>

#include "assay/trial.hpp"

namespace trials {

using assay::Trial;

enum class Scheme { linear, quadratic, alternating, double_hash };

inline constexpr std::array schemes{Scheme::linear, Scheme::quadratic, Scheme::alternating,
                                    Scheme::double_hash};

inline std::string shown(Scheme scheme) {
  return std::array{"linear_probe", "quadratic_probe", "alternating_probe",
                    "double_hash_probe"}[static_cast<int>(scheme)];
}

inline constexpr Trial<std::uint64_t(Scheme, std::uint64_t, std::uint64_t, std::uint64_t)> probe{
    "{}(/*key*/ {}, /*i*/ {}, /*m*/ {})"};

inline constexpr Trial<std::vector<std::uint64_t>(Scheme, std::uint64_t, std::uint64_t)> sequence{
    "whole_sequence({}, /*key*/ {}, /*m*/ {})"};

inline constexpr std::size_t table_size = 1019;

/// The loads 0.5, 0.7 and 0.9.
inline constexpr std::array<std::size_t, 3> key_counts{510, 713, 917};

/// For each of the key counts, the mean miss, hit and cluster of one table. Or else a key whose
/// sequence met no empty slot.
struct TableCosts {
  std::vector<double> means{};
  std::optional<std::uint64_t> stuck_key{};
};

inline constexpr Trial<TableCosts(Scheme, std::uint64_t)> fill_table{
    "// place 917 random keys in 1019 slots, and search for others on the way\n"
    "fill_and_search({}, /*seed*/ {})"};

}  // namespace trials
