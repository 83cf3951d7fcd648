#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace assay {

struct Grade {
  std::string name, id;
  std::optional<double> score;  ///< none after a grader fault, which leaves the cell alone
  double max_score = 0;
};

struct FilledGradebook {
  std::string bytes;
  std::vector<std::string> warnings;  ///< name the students not matched, in both directions
};

/// The Moodle worksheet or Canvas gradebook `sheet` with the grades filled in, scaled to its own
/// maximum, and every other byte kept. `column` may be empty if only one can be meant.
/// Throws InputError.
FilledGradebook fill_gradebook(const fs::path& sheet, const std::vector<Grade>& grades,
                               const std::string& column);

}  // namespace assay
