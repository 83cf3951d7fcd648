#include "staff/grading/adjustments.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "staff/roster/table.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

using Texts = std::vector<std::string>;

[[noreturn]] void reject(const TableRow& row, const std::string& cause) {
  throw InputError(row.place + ": " + cause);
}

bool goes_by(const std::string& written, const Student& student, const StudentRecord& record) {
  Texts ids{student.id, student.folder, student.email};
  Texts names{student.name};
  // A row for one member would change the whole team's grade.
  if (record.rows.size() == 1) {
    const SheetRow& row = record.rows.front();
    ids.insert(ids.end(), row.ids.begin(), row.ids.end());
    ids.insert(ids.end(), row.logins.begin(), row.logins.end());
    names.push_back(row.name);
  }
  const auto is_id = [&](const std::string& id) {
    return !id.empty() && (lowercase(id) == lowercase(written) || id + ".0" == written ||
                           "Participant " + id == written);
  };
  return std::any_of(ids.begin(), ids.end(), is_id) ||
         std::any_of(names.begin(), names.end(),
                     [&](auto& name) { return is_same_name(name, written); });
}

std::size_t student_of(const TableRow& row, const std::vector<Student>& students,
                       const std::vector<StudentRecord>& records) {
  const std::string written = row.text("student");
  if (written.empty()) reject(row, "this row names no student");
  std::vector<std::size_t> found;
  Texts names;
  Texts folders;
  for (std::size_t index = 0; index < students.size(); ++index) {
    names.push_back(students[index].name);
    if (students[index].folder == written) return index;
    if (!goes_by(written, students[index], records[index])) continue;
    found.push_back(index);
    folders.push_back(students[index].folder);
  }
  if (found.size() == 1) return found.front();
  if (!found.empty())
    reject(row, "'" + one_line(written) +
                    "' fits several students. Write one of: " + joined(folders, ", "));
  reject(row, "'" + one_line(written) + "' matches nobody who submitted." +
                  suggestion(written, names) + " A name or an id from grades.csv is needed.");
}

std::string exercise_of(const TableRow& row, const std::vector<Exercise>& exercises) {
  const std::string written = replaced(lowercase(row.text("exercise")), " ", "_");
  Texts names;
  for (const auto& exercise : exercises) names.push_back(exercise.name);
  if (written.empty() || std::count(names.begin(), names.end(), written) > 0) return written;
  reject(row, "'" + one_line(written) + "' is not among the exercises that are graded here." +
                  suggestion(written, names));
}

/// Refuses a column whose name is close to a known one, since its points would be lost. Other
/// columns are the instructor's own.
void check_columns(const TableRow& row, std::set<std::string>& unused) {
  const Texts known{"student", "exercise", "points", "days_late", "comment"};
  for (const auto& cell : row.cells) {
    if (std::count(known.begin(), known.end(), cell.first) > 0) continue;
    const std::string meant = suggestion(cell.first, known);
    if (!meant.empty()) reject(row, "unknown column '" + one_line(cell.first) + "'." + meant);
    unused.insert("'" + one_line(cell.first) + "'");
  }
}

}  // namespace

void read_adjustments(const fs::path& out, const std::vector<Student>& students,
                      const std::vector<Exercise>& exercises, std::vector<StudentRecord>& records,
                      std::vector<std::string>& notes) {
  for (const std::string other : {"Adjustments.csv", "adjustments.CSV", "adjustments.csv.csv",
                                  "adjustments.csv.txt", "adjustments.xlsx", "adjustments.ods"}) {
    if (fs::exists(out / other) && !fs::exists(out / "adjustments.csv"))
      throw InputError((out / other).string() +
                       ": this is not read. Save it as CSV, named adjustments.csv.");
  }
  if (!fs::exists(out / "adjustments.csv")) return;

  std::set<std::string> unused;
  std::set<std::size_t> extended;
  for (const auto& row : read_table(out / "adjustments.csv", "student")) {
    check_columns(row, unused);
    const std::size_t student = student_of(row, students, records);
    StudentRecord& record = records[student];
    const auto points = row.number("points");
    const auto days = row.number("days_late");
    const Adjustment adjustment{exercise_of(row, exercises), points.value_or(0),
                                printable(row.text("comment"))};
    if (!points && !days && adjustment.comment.empty())
      reject(row, "this row has no points, days_late or comment");
    if (adjustment.points != 0 || !adjustment.comment.empty())
      record.adjustments.push_back(adjustment);
    record.has_points_by_hand = record.has_points_by_hand || points.has_value();
    if (!days) continue;
    if (*days < 0 || *days != std::floor(*days))
      reject(row, "days_late must be a whole number, 0 or more");
    if (!extended.insert(student).second && record.days_late != *days)
      reject(row, "an earlier row gives this student another days_late");
    record.days_late = static_cast<int>(*days);
    record.doubt_on_lateness.clear();
  }
  if (!unused.empty())
    notes.push_back("adjustments.csv: these columns are not used: " +
                    joined({unused.begin(), unused.end()}, ", "));
}

}  // namespace assay
