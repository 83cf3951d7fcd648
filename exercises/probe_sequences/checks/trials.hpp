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
    "for (std::uint64_t i = 0; i < {2}; ++i) {0}(/*key*/ {1}, i, /*m*/ {2})"};

/// The means of one table, or else a key whose sequence left the table or met no empty slot.
struct TableCosts {
  double hit = 0;
  double miss = 0;
  double cluster = 0;
  std::optional<std::uint64_t> stuck_key{};
};

inline constexpr Trial<TableCosts(Scheme, std::size_t, std::size_t, std::uint64_t)> fill_table{
    "// {} with {} slots: place {} random keys (seed {}), then search for 300 others"};

}  // namespace trials
