#include "staff/grading/adjustments.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "staff/grading/student_index.hpp"
#include "staff/roster/table.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

using Texts = std::vector<std::string>;

[[noreturn]] void reject(const TableRow& row, const std::string& cause) {
  throw InputError(row.place + ": " + cause);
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
  const Texts known{"student", "exercise", "points", "days_late", "excused", "comment"};
  for (const auto& cell : row.cells) {
    if (std::count(known.begin(), known.end(), cell.first) > 0) continue;
    const std::string meant = suggestion(cell.first, known);
    if (!meant.empty()) reject(row, "unknown column '" + one_line(cell.first) + "'." + meant);
    unused.insert("'" + one_line(cell.first) + "'");
  }
}

bool excuses(const TableRow& row) {
  const std::string word = lowercase(row.text("excused"));
  const std::set<std::string> yes{"yes", "y", "x", "ex", "excused", "true", "1", "ja", "wahr"};
  const std::set<std::string> no{"", "no", "n", "false", "0", "nein", "falsch"};
  if (!yes.contains(word) && !no.contains(word))
    reject(row, "'" + one_line(row.text("excused")) + "' under excused is neither yes nor no");
  if (yes.contains(word) && !row.text("exercise").empty())
    reject(row, "only a whole assignment can be excused, so leave the exercise out");
  return yes.contains(word);
}

/// `has_days` tells whether an earlier row has set this student's lateness.
void adjust(StudentRecord& record, const TableRow& row, const std::string& exercise,
            bool has_days) {
  const auto points = row.number("points");
  const auto days = row.number("days_late");
  const Adjustment adjustment{exercise, points.value_or(0), printable(row.text("comment"))};
  if (!points && !days && adjustment.comment.empty() && row.text("excused").empty())
    reject(row, "this row has no points, days_late, excused or comment");
  if (adjustment.points != 0 || !adjustment.comment.empty())
    record.adjustments.push_back(adjustment);
  record.has_points_by_hand = record.has_points_by_hand || points.has_value();
  record.is_excused = excuses(row) || record.is_excused;
  if (!days) return;
  if (*days < 0 || *days != std::floor(*days))
    reject(row, "days_late must be a whole number, 0 or more");
  if (has_days && record.lateness.days != *days)
    reject(row, "an earlier row gives this student another days_late");
  record.lateness = {static_cast<int>(*days)};
}

}  // namespace

void read_adjustments(const fs::path& out, const std::vector<Exercise>& exercises,
                      std::vector<StudentRecord>& records, std::vector<std::string>& notes) {
  for (const std::string other : {"Adjustments.csv", "adjustments.CSV", "adjustments.csv.csv",
                                  "adjustments.csv.txt", "adjustments.xlsx", "adjustments.ods"}) {
    if (fs::exists(out / other) && !fs::exists(out / "adjustments.csv"))
      throw InputError((out / other).string() +
                       ": this is not read. Save it as CSV, named adjustments.csv.");
  }
  if (!fs::exists(out / "adjustments.csv")) return;

  const StudentIndex index(records);
  std::set<std::string> unused;
  std::set<std::size_t> extended;
  for (const auto& row : read_table(out / "adjustments.csv", "student")) {
    check_columns(row, unused);
    if (row.text("student").empty()) reject(row, "this row names no student");
    for (const std::size_t student : index.find(row.text("student"), row.place)) {
      adjust(records[student], row, exercise_of(row, exercises), extended.contains(student));
      if (row.number("days_late")) extended.insert(student);
    }
  }
  if (!unused.empty())
    notes.push_back("adjustments.csv: these columns are not used: " +
                    joined({unused.begin(), unused.end()}, ", "));
}

}  // namespace assay
