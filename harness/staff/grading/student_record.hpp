#pragma once

#include "results/results.hpp"
#include "staff/grading/lateness.hpp"
#include "staff/roster/gradebook.hpp"
#include "staff/roster/roster.hpp"

namespace assay {

/// All that bears on a student's grade besides their files.
struct StudentRecord {
  Student student;
  std::vector<SheetRow> rows{};  ///< theirs in the gradebook, or their team's
  bool sent_nothing = false;     ///< they are known only from the gradebook
  Lateness lateness{};
  std::vector<Adjustment> adjustments{};
  bool has_points_by_hand = false;  ///< so the instructor has seen the files
  bool is_excused = false;

  void apply_to(Results& results) const;
};

/// One for each student of the roster, in its order, and then for each other on the gradebook.
/// `notes` gets what the instructor should know.
std::vector<StudentRecord> records_of(const Roster& roster, MatchedRows rows,
                                      const AssignmentFile& terms, std::vector<std::string>& notes);

}  // namespace assay
