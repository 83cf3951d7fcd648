#include "staff/grading/student_record.hpp"

#include "support/text.hpp"

namespace assay {
namespace {

/// Returns whether the export or the gradebook says anything about it.
bool find_lateness(StudentRecord& record, const Student& student, const AssignmentFile& terms) {
  const SheetRow row = record.rows.empty() ? SheetRow() : record.rows.front();
  const std::string status = lowercase(row.status);
  const auto submitted = student.submitted || !terms.due
                             ? student.submitted
                             : read_moment(row.submitted, terms.due->offset_minutes);
  const bool has_time = row.submitted.size() > 1;
  if (submitted && terms.due) {
    record.days_late = terms.days_late(*submitted);
    if (record.days_late > 0 && (contains(status, "extension") || contains(status, "verlänger")))
      record.doubt_on_lateness = "It is past the deadline, but Moodle notes an extension.";
  } else if (student.late || contains(status, " late") || contains(status, "zu spät")) {
    record.doubt_on_lateness = "It is late, but by how much is not known.";
  } else if (has_time && terms.due) {
    record.doubt_on_lateness = "Its time '" + one_line(row.submitted) + "' cannot be read.";
  } else {
    return false;
  }
  return true;
}

}  // namespace

void StudentRecord::apply_to(Results& results) const {
  results.days_late = days_late;
  results.adjustments = adjustments;
  if (has_points_by_hand) results.needs_attention = false;
  if (doubt_on_lateness.empty()) return;
  results.needs_attention = true;
  results.notes.push_back(doubt_on_lateness);
}

std::vector<StudentRecord> records_of(const Roster& roster, std::vector<std::vector<SheetRow>> rows,
                                      const AssignmentFile& terms,
                                      std::vector<std::string>& notes) {
  rows.resize(roster.students.size());
  std::vector<StudentRecord> records;
  std::size_t unknown = 0;
  for (const auto& student : roster.students) {
    StudentRecord& record = records.emplace_back(StudentRecord{std::move(rows[records.size()])});
    unknown += find_lateness(record, student, terms) ? 0 : 1;
    if (terms.percent_per_day == 0) record.doubt_on_lateness.clear();
  }
  // These two platforms mark each late upload, so an unmarked one is on time.
  const bool marks_late = roster.platform == "canvas" || roster.platform == "ilias";
  if (terms.percent_per_day > 0 && unknown > 0 && !marks_late) {
    notes.push_back(
        "For " + std::to_string(unknown) +
        " student(s) no time of submission is known, so they count as on time. Moodle's is in "
        "the worksheet: give --gradebook, and `due` in the assignment.");
  }
  return records;
}

}  // namespace assay
