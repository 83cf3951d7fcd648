#pragma once

#include <optional>
#include <vector>

#include "support/files.hpp"

namespace assay {

struct LookAlike {
  std::size_t first;  ///< places among the solutions, with first < second
  std::size_t second;
  int percent;  ///< of one's own code that the other has too; the larger of the two
};

struct LookAlikes {
  std::vector<LookAlike> pairs{};
  std::size_t left_out = 0;  ///< solutions whose turn had not come when the time was used up
};

/// Pairs of solutions with the same structure apart from the starter's, by the program SIM. Nothing
/// if that is not installed. Each solution is held against the few that share its rarest parts.
std::optional<LookAlikes> find_look_alikes(const std::vector<Files>& solutions,
                                           const Files& starter, unsigned jobs = 1,
                                           double most_seconds = 120);

}  // namespace assay
