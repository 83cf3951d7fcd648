#include "staff/grading/class_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/terminal.hpp"
#include "results/figures.hpp"
#include "staff/output/output_folder.hpp"
#include "staff/output/zip.hpp"
#include "staff/roster/csv.hpp"
#include "staff/roster/layouts.hpp"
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
std::string members_of(const Student& student, const StudentRecord& record) {
  std::vector<std::string> members;
  for (const auto& row : record.rows) {
    const std::string login = row.logins.empty() ? "" : row.logins.front();
    members.push_back(one_line(row.name.empty() ? student.name : row.name) + " <" +
                      one_line(login) + ">");
  }
  if (members.empty() && !student.email.empty()) return student.name + " <" + student.email + ">";
  return joined(members, "\n");
}

}  // namespace

ClassFiles::ClassFiles(const Assignment& assignment, std::string platform)
    : assignment_(assignment),
      platform_(std::move(platform)),
      rows_{{"student", "id", "score", "max_score"}} {
  for (const auto& exercise : assignment.exercises) rows_[0].push_back(exercise.name);
  rows_[0].insert(rows_[0].end(),
                  {"status", "late", "folder", "notes", "automatic_score", "days_late", "penalty",
                   "adjustment", "comment", "team", "members"});
}

void ClassFiles::add(const Student& student, const StudentRecord& record, const FinalWork& work) {
  const auto& [results, sources, feedback] = work;
  rows_.push_back(row_for(student, record, results));
  folders_.push_back("students/" + student.folder);
  const Results ungraded{.submission = student.name, .exercises = {{.checks = {CheckResult()}}}};
  page_.add(results.value_or(ungraded), folders_.back() + "/report.html");
  const bool has_group = !record.rows.empty() && record.rows.front().has_group_column;
  copies_.add(student, has_group ? record.rows.front().groups.front() : student.team, sources);

  Grade& grade = grades_.emplace_back(Grade{student.name, student.id, std::nullopt});
  if (!results || results->has_grader_error()) return;
  grade = {student.name,
           student.id,
           results->score(),
           results->max_score(),
           results->needs_attention,
           short_summary(*results)};
  for (const auto& exercise : results->exercises) {
    for (const auto& check : exercise.checks) {
      if (check.excused) ++excused_["'" + check.name + "' of " + exercise.name];
    }
  }
  if (results->needs_attention)
    doubts_.push_back(student.name + ": " + joined(results->notes, " "));
  add_feedback(student, record, feedback);
}

std::vector<std::string> ClassFiles::row_for(const Student& student, const StudentRecord& record,
                                             const std::optional<Results>& results) const {
  const bool is_grade = results && !results->has_grader_error();
  const auto* status = !results                   ? "not graded yet"
                       : !is_grade                ? "grader error"
                       : results->needs_attention ? "needs attention"
                                                  : "graded";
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
  row.insert(row.end(), {status, student.late || record.days_late > 0 ? "yes" : "",
                         "students/" + student.folder, results ? joined(results->notes, " ") : "",
                         figure_of(&Results::automatic_score), std::to_string(record.days_late),
                         figure_of(&Results::penalty), figure_of(&Results::adjustment),
                         joined(comments, " "), student.team, members_of(student, record)});
  return row;
}

/// A team's id in a Moodle export may equal some participant's, so the ids from the worksheet are
/// preferred.
void ClassFiles::add_feedback(const Student& student, const StudentRecord& record,
                              const std::string& page) {
  if (platform_ == "moodle" && !record.rows.empty()) {
    for (const auto& row : record.rows)
      feedback_[moodle_feedback_name(row.name, row.ids.front())] = page;
  } else {
    feedback_[student.feedback_name.empty() ? student.folder + ".html" : student.feedback_name] =
        page;
  }
}

void ClassFiles::say_changes(const fs::path& earlier_grades) const {
  std::map<std::string, std::optional<double>> earlier;
  try {
    if (!fs::exists(earlier_grades)) return;
    for (const auto& row : read_table(earlier_grades, "folder"))
      earlier[row.text("folder")] = row.number("score");
  } catch (const InputError& error) {
    return say(printable(std::string("Changes cannot be listed: ") + error.what()));
  }
  const auto shown = [](std::optional<double> score) {
    return score ? points(*score) : "no grade";
  };
  for (std::size_t index = 0; index < grades_.size(); ++index) {
    const auto before = earlier.extract(folders_[index]);
    if (before && shown(before.mapped()) != shown(grades_[index].score)) {
      say(fmt::format("Changed: {}: {} -> {}", grades_[index].name, shown(before.mapped()),
                      shown(grades_[index].score)));
    }
  }
  for (const auto& gone : earlier) say(printable("No longer among the submissions: " + gone.first));
}

void ClassFiles::write(const fs::path& out) const {
  for (const auto& doubt : doubts_) say("Needs attention: " + doubt);
  for (const auto& [check, students] : excused_) {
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
  // The grades stand whatever becomes of the search for copies.
  try {
    const Files copies = copies_.files(assignment_.exercises);
    folder.remove_outdated("sources/", copies);
    folder.remove_outdated("similar.", copies);
    for (const auto& note : folder.write(copies)) say(note);
  } catch (const GraderFault& fault) {
    folder.remove_outdated("similar.", {});
    say(printable(std::string("Note: copies were not looked for, since ") + fault.what()));
  }
}

}  // namespace assay
