#include "staff/grading/class_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/terminal.hpp"
#include "results/figures.hpp"
#include "staff/intake/names.hpp"
#include "staff/output/output_folder.hpp"
#include "staff/output/zip.hpp"
#include "staff/report/student_page.hpp"
#include "staff/report/wording.hpp"
#include "staff/roster/csv.hpp"
#include "staff/roster/moodle_status.hpp"
#include "staff/roster/table.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

std::string short_summary(const Results& results) {
  std::vector<std::string> parts;
  for (const auto& exercise : results.exercises) {
    parts.push_back(fmt::format("{} {}/{}", exercise.name,
                                points(exercise.score() * exercise.scale()),
                                points(exercise.max_score() * exercise.scale())));
  }
  for (const auto& line : results.breakdown()) parts.push_back(replaced(line, "\n", " "));
  return joined(parts, "; ");
}

/// A line "name <address>" for each person, by which a term finds them in other assignments.
std::string members_of(const StudentRecord& record) {
  const Student& student = record.student;
  std::vector<std::string> members;
  for (const auto& row : record.rows) {
    const std::string login = row.logins.empty() ? "" : row.logins.front();
    members.push_back(one_line(row.name.empty() ? student.name : row.name) + " <" +
                      one_line(login) + ">");
  }
  if (members.empty() && !student.email.empty()) return student.name + " <" + student.email + ">";
  return joined(members, "\n");
}

std::string status_of(const StudentRecord& record, const std::optional<Results>& results) {
  if (record.is_excused) return "excused";
  if (!results) return "not graded yet";
  if (results->has_grader_error()) return "grader error";
  if (results->needs_attention) return "needs attention";
  return record.sent_nothing && !record.has_points_by_hand ? "no submission" : "graded";
}

/// Someone without a submission has no folder.
std::string key_of(const std::string& folder, const std::string& id) {
  return folder.empty() ? "id " + id : folder;
}

}  // namespace

std::string feedback_for(const Student& student, const Results& results,
                         const std::map<std::string, Files>& sources) {
  const Results shown = report::for_students(results);
  const std::string& name = student.feedback_name;
  if (name.empty() || name.ends_with(".html")) return student_page(shown, sources);
  if (is_archive_name(name)) return archived({{"report.html", student_page(shown, sources)}}, name);
  if (!is_source_name(name)) return report::text_of(shown);
  std::string comments;
  for (const auto& line : lines_of(report::text_of(shown)))
    comments += line.empty() ? "//\n" : "// " + line + "\n";
  return comments;
}

ClassFiles::ClassFiles(const Assignment& assignment)
    : assignment_(assignment), rows_{{"student", "id", "score", "max_score"}} {
  for (const auto& exercise : assignment.exercises) rows_[0].push_back(exercise.name);
  rows_[0].insert(rows_[0].end(),
                  {"status", "late", "folder", "notes", "automatic_score", "days_late", "penalty",
                   "adjustment", "comment", "team", "members"});
}

void ClassFiles::add(const StudentRecord& record, FinalWork work) {
  const Student& student = record.student;
  auto& [results, sources, feedback] = work;
  add_row(record, results);
  const Results ungraded{.submission = student.name, .exercises = {{.checks = {CheckResult()}}}};
  const std::string link = "students/" + student.folder + "/report.html";
  if (record.is_excused) {
    page_.add_without_grade(student.name, "excused");
  } else {
    page_.add(results.value_or(ungraded), link);
  }
  copies_.add(student, sources);

  Grade& grade = grades_.emplace_back(Grade{student.name, student.id, std::nullopt});
  grade.is_excused = record.is_excused;
  if (!results || results->has_grader_error()) return;
  grade.score = results->score();
  grade.max_score = results->max_score();
  grade.needs_attention = results->needs_attention;
  grade.summary = short_summary(*results);
  for (const auto& exercise : results->exercises) {
    for (const auto& check : exercise.checks) {
      if (check.excused) ++excused_checks_["'" + check.name + "' of " + exercise.name];
    }
  }
  feedback_[student.feedback_name.empty() ? student.folder + ".html" : student.feedback_name] =
      std::move(feedback);
}

/// The gradebook gets no zero for them, since their work may lie elsewhere.
void ClassFiles::add_without_work(const StudentRecord& record) {
  Results results;
  for (const auto& exercise : assignment_.exercises) {
    const CheckResult all{.status = Status::missing, .max_score = exercise.points};
    results.exercises.push_back(
        {.name = exercise.name, .checks = {all}, .weight = assignment_.weight_of(exercise.name)});
  }
  results.needs_attention = MoodleStatus(record.rows.front().status).is_submitted;
  if (results.needs_attention)
    results.notes.emplace_back(
        "Moodle has a submission, but none in the export was matched to it.");
  record.apply_to(results);
  add_row(record, results);
  const Student& student = record.student;
  page_.add_without_grade(student.name, record.has_points_by_hand
                                            ? points(results.score()) + " points by adjustment"
                                            : status_of(record, results));
  if (!record.has_points_by_hand && !record.is_excused) return;
  grades_.push_back({student.name, student.id, results.score(), results.max_score(), false,
                     short_summary(results), record.is_excused, record.rows.front().ids.front()});
}

void ClassFiles::add_row(const StudentRecord& record, const std::optional<Results>& results) {
  const Student& student = record.student;
  const bool is_grade = results && !results->has_grader_error() && !record.is_excused;
  const auto figure_of = [&](double (Results::*part)() const) {
    return is_grade ? points(((*results).*part)()) : "";
  };
  std::vector<std::string> row{student.name, student.id, figure_of(&Results::score),
                               results ? points(results->max_score()) : ""};
  for (std::size_t index = 0; index < assignment_.exercises.size(); ++index) {
    const ExerciseResult* exercise = results ? &results->exercises[index] : nullptr;
    const bool known = exercise != nullptr && !exercise->has(Status::grader_error);
    row.push_back(known ? points(exercise->score() * exercise->scale()) : "");
  }
  std::vector<std::string> comments;
  for (const auto& adjustment : record.adjustments) {
    if (!adjustment.comment.empty()) comments.push_back(adjustment.comment);
  }
  const std::string notes = results ? joined(results->notes, " ") : "";
  const int days_late = record.lateness.days;
  row.insert(row.end(), {status_of(record, results), student.late || days_late > 0 ? "yes" : "",
                         record.sent_nothing ? "" : "students/" + student.folder, notes,
                         figure_of(&Results::automatic_score), std::to_string(days_late),
                         figure_of(&Results::penalty), figure_of(&Results::adjustment),
                         joined(comments, " "), student.team, members_of(record)});
  rows_.push_back(row);
  if (status_of(record, results) == "needs attention")
    doubts_.push_back(student.name + ": " + notes);
}

void ClassFiles::say_changes(const fs::path& earlier_grades) const {
  std::map<std::string, std::optional<double>> earlier;
  try {
    if (!fs::exists(earlier_grades)) return;
    for (const auto& row : read_table(earlier_grades, "folder"))
      earlier[key_of(row.text("folder"), row.text("id"))] = row.number("score");
  } catch (const InputError& error) {
    return say(printable(std::string("Changes cannot be listed: ") + error.what()));
  }
  const auto& header = rows_.front();
  const auto folder =
      std::find(header.rbegin(), header.rend(), "folder").base() - 1 - header.begin();
  for (auto row = rows_.begin() + 1; row != rows_.end(); ++row) {
    const auto before = earlier.extract(key_of((*row)[folder], (*row)[1]));
    if (!before) continue;
    const std::string was = before.mapped() ? points(*before.mapped()) : "no grade";
    const std::string is = (*row)[2].empty() ? "no grade" : (*row)[2];
    if (was != is) say(fmt::format("Changed: {}: {} -> {}", (*row)[0], was, is));
  }
  for (const auto& gone : earlier) {
    if (gone.first.starts_with("students/"))
      say(printable("No longer among the submissions: " + gone.first));
  }
}

void ClassFiles::write(const fs::path& out) const {
  for (const auto& doubt : doubts_) say("Needs attention: " + doubt);
  for (const auto& [check, students] : excused_checks_) {
    say(fmt::format(
        "Mend this check: the reference fails {} with this seed. It counts as passed for the {} "
        "student(s) who failed it.",
        check, students));
  }
  say_changes(out / "grades.csv");
  OutputFolder folder(out);
  const Files grades{{"feedback.zip", zipped(feedback_)},
                     {"grades.csv", spreadsheet_csv(rows_)},
                     {"index.html", page_.html(assignment_.terms.title)}};
  for (const auto& note : folder.write(grades)) say(note);
}

void ClassFiles::write_copies(const fs::path& out, unsigned jobs) const {
  OutputFolder folder(out);
  try {
    const Files copies = copies_.files(assignment_.exercises, jobs);
    folder.remove_outdated("sources/", copies);
    folder.remove_outdated("similar.", copies);
    for (const auto& note : folder.write(copies)) say(note);
  } catch (const GraderFault& fault) {
    folder.remove_outdated("similar.", {});
    say(printable(std::string("Note: copies were not looked for, since ") + fault.what()));
  }
}

}  // namespace assay
