#pragma once

#include "course/assignment_file.hpp"
#include "results/results.hpp"
#include "staff/roster/gradebook.hpp"
#include "staff/roster/roster.hpp"

namespace assay {

/// All that bears on a student's grade besides their files.
struct StudentRecord {
  std::vector<SheetRow> rows{};  ///< theirs in the gradebook, or their team's
  int days_late = 0;
  std::string doubt_on_lateness{};
  std::vector<Adjustment> adjustments{};
  bool has_points_by_hand = false;  ///< so the instructor has seen the files

  void apply_to(Results& results) const;
};

/// One for each student, with their lateness by the export or by their rows in the gradebook.
/// `notes` gets what the instructor should know.
std::vector<StudentRecord> records_of(const Roster& roster, std::vector<std::vector<SheetRow>> rows,
                                      const AssignmentFile& terms, std::vector<std::string>& notes);

}  // namespace assay
