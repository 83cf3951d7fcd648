#include "staff/grading/student_record.hpp"

#include "staff/intake/names.hpp"
#include "support/encoding.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// Nothing if neither the export nor the gradebook says anything about it.
std::optional<Lateness> find_lateness(const StudentRecord& record, const AssignmentFile& terms) {
  const Student& student = record.student;
  if (student.submitted) return lateness_of(*student.submitted, student.due, terms);
  if (student.late) return late_by_unknown_time;
  std::optional<Lateness> least;
  bool members_differ = false;
  for (const auto& row : record.rows) {
    const auto own = lateness_of(row, terms);
    members_differ = members_differ || (own && least && own->days != least->days);
    if (own && (!least || own->days < least->days)) least = own;
  }
  if (members_differ) least->doubt = "The team's members have different deadlines.";
  return least;
}

StudentRecord record_without_work(const SheetRow& row) {
  const std::string name = one_line(row.name);
  const std::string slug = joined(words_of(ascii_spelling(name)), "-");
  return {.student = {.folder = slug + "--" + one_line(row.ids.front()),
                      .name = name,
                      .id = one_line(row.ids.front())},
          .rows = {row},
          .sent_nothing = true,
          .is_excused = row.is_excused()};
}

}  // namespace

void StudentRecord::apply_to(Results& results) const {
  results.days_late = lateness.days;
  results.adjustments = adjustments;
  if (has_points_by_hand || is_excused) results.needs_attention = false;
  if (is_excused)
    results.notes.emplace_back("This assignment is excused, so its score does not count.");
  if (is_excused || lateness.doubt.empty()) return;
  results.needs_attention = true;
  results.notes.push_back(lateness.doubt);
}

std::vector<StudentRecord> records_of(const Roster& roster, MatchedRows rows,
                                      const AssignmentFile& terms,
                                      std::vector<std::string>& notes) {
  rows.of_each.resize(roster.students.size());
  std::vector<StudentRecord> records;
  std::size_t unknown = 0;
  for (const auto& student : roster.students) {
    auto& record = records.emplace_back(StudentRecord{student, rows.of_each[records.size()]});
    const auto lateness = find_lateness(record, terms);
    unknown += lateness ? 0 : 1;
    record.lateness = lateness.value_or(Lateness());
    if (!terms.charges_lateness()) record.lateness.doubt.clear();
  }
  for (const auto& row : rows.of_nobody) records.push_back(record_without_work(row));
  for (auto& record : records) {
    if (!record.rows.empty() && record.rows.front().has_group_column)
      record.student.team = one_line(record.rows.front().groups.front());
  }
  // These two platforms mark each late upload, so an unmarked one is on time.
  const bool marks_late = roster.platform == "canvas" || roster.platform == "ilias";
  if (terms.charges_lateness() && unknown > 0 && !marks_late) {
    notes.push_back(
        "For " + std::to_string(unknown) +
        " student(s) no time of submission is known, so they count as on time. Moodle's is in "
        "the worksheet: give --gradebook, and `due` in the assignment.");
  }
  return records;
}

}  // namespace assay
