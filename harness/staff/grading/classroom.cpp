#include "staff/grading/classroom.hpp"

#include <atomic>

#include "cli/terminal.hpp"
#include "results/figures.hpp"
#include "results/results_file.hpp"
#include "staff/output/output_folder.hpp"
#include "staff/report/class_page.hpp"
#include "staff/report/student_page.hpp"
#include "staff/roster/csv.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {

Submission Classroom::submission_of(const Student& student) const {
  if (!student.problem.empty()) return grader_.unreadable(student.problem);
  try {
    return grader_.take(student.parts);
  } catch (const InputError& error) {
    return grader_.unreadable(error.what());
  }
}

Results Classroom::earlier_results(const Student& student) const {
  try {
    return read_results(folder_of(student) / "results.json");
  } catch (const InputError&) {
    return {};
  }
}

bool Classroom::is_graded(std::size_t student) const {
  return grader_.is_current(earlier_results(students_[student]), submission_of(students_[student]));
}

bool Classroom::grade_one(const Student& student) const {
  const FileLock lock(folder_of(student) / ".lock");
  OutputFolder folder(folder_of(student));
  const Submission submission = submission_of(student);
  const Results earlier = folder.is_someones("results.json") ? Results() : earlier_results(student);
  const Results results = grader_.grade(student.name, submission, earlier, 1);
  // Files are written in order of name, so results.json, which marks the work as done, is last.
  for (const auto& note : folder.write(
           {{"report.html", student_page(results)}, {"results.json", results_json(results)}}))
    say(note);
  return !grader_.is_current(earlier, submission);
}

std::size_t Classroom::grade(unsigned jobs, std::size_t first, std::size_t stride) const {
  const std::size_t count = first < size() ? (size() - first + stride - 1) / stride : 0;
  std::atomic<std::size_t> graded = 0;
  Progress progress("Grading", count);
  in_parallel(count, jobs, [&](std::size_t index) {
    const Student& student = students_[first + index * stride];
    bool took_time = true;
    try {
      took_time = grade_one(student);
    } catch (const std::exception& fault) {
      say(printable(student.folder + " was not graded: " + fault.what()));
    }
    graded += took_time ? 1 : 0;
    progress.advance(took_time);
  });
  return graded;
}

std::vector<std::string> Classroom::row_for(const Student& student,
                                            const std::optional<Results>& results) const {
  const auto& exercises = grader_.assignment().exercises;
  const bool is_grade = results && !results->has_grader_error();
  const auto* status = !results                   ? "not graded yet"
                       : !is_grade                ? "grader error"
                       : results->needs_attention ? "needs attention"
                                                  : "graded";
  std::vector<std::string> row{student.name, student.id, is_grade ? points(results->score()) : "",
                               results ? points(results->max_score()) : ""};
  for (std::size_t index = 0; index < exercises.size(); ++index) {
    const bool known = results && !results->exercises[index].has(Status::grader_error);
    row.push_back(known ? points(results->exercises[index].score()) : "");
  }
  row.insert(row.end(), {status, student.late ? "yes" : "", "students/" + student.folder,
                         results ? joined(results->notes, " ") : ""});
  return row;
}

std::vector<Grade> Classroom::merge() const {
  std::vector<std::vector<std::string>> rows{{"student", "id", "score", "max_score"}};
  for (const auto& exercise : grader_.assignment().exercises) rows[0].push_back(exercise.name);
  rows[0].insert(rows[0].end(), {"status", "late", "folder", "notes"});

  ClassPage page;
  std::vector<Grade> grades;
  for (const auto& student : students_) {
    std::optional<Results> results = earlier_results(student);
    const bool is_fault = results->has_grader_error() &&
                          results->exercises.size() == grader_.assignment().exercises.size();
    if (!is_fault && !grader_.is_current(*results, submission_of(student))) results.reset();
    rows.push_back(row_for(student, results));
    const Results ungraded{.submission = student.name, .exercises = {{.checks = {CheckResult()}}}};
    page.add(results.value_or(ungraded), "students/" + student.folder + "/report.html");
    const bool is_grade = results && !is_fault;
    grades.push_back({student.name, student.id,
                      is_grade ? std::optional(results->score()) : std::nullopt,
                      is_grade ? results->max_score() : 0});
    if (is_grade && results->needs_attention)
      say("Needs attention: " + student.name + ": " + joined(results->notes, " "));
  }
  for (const auto& note : OutputFolder(out_).write(
           {{"grades.csv", spreadsheet_csv(rows)}, {"index.html", page.html()}}))
    say(note);
  return grades;
}

}  // namespace assay
