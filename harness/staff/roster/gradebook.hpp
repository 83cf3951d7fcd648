#pragma once

#include <optional>
#include <string>
#include <vector>

#include "staff/roster/sheet.hpp"
#include "support/files.hpp"

namespace assay {

struct Grade {
  std::string name, id;
  std::optional<double> score;  ///< none after a grader fault, which leaves the cell alone
  double max_score = 0;
  bool needs_attention = false;  ///< that leaves it alone too
  std::string summary{};         ///< for Moodle's column of feedback
  bool is_excused = false;
  std::string row_id{};  ///< the gradebook's own, for someone who is known only from there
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

struct MatchedRows {
  std::vector<std::vector<SheetRow>> of_each{};  ///< for each grade: one, none, or a team's
  std::vector<SheetRow> of_nobody{};             ///< those that no submission could be meant for
};

/// The rows that each grade would fill. Throws InputError.
MatchedRows rows_for(const fs::path& sheet, const std::vector<Grade>& grades,
                     const std::string& column);

/// Normalized spellings of a name, of which "Doe, Zoë", "Zoe Doe" and Canvas's "doezoë" share one.
std::vector<std::string> spellings(const std::string& name);

}  // namespace assay
