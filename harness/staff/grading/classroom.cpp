#include "staff/grading/classroom.hpp"

#include <atomic>
#include <memory>
#include <mutex>

#include "cli/progress.hpp"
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

/// One student's work while it is graded. Threads share it, an exercise each.
class Classroom::Paper {
 public:
  Paper(const Classroom& classroom, const Student& student)
      : grader_(classroom.grader_),
        name_(student.name),
        lock_(classroom.folder_of(student) / ".lock"),
        folder_(classroom.folder_of(student)),
        submission_(classroom.submission_of(student)),
        earlier_(folder_.is_someones("results.json") ? Results()
                                                     : classroom.earlier_results(student)),
        graded_(grader_.assignment().exercises.size()) {}

  void grade(std::size_t exercise) {
    graded_[exercise] =
        grader_.grade(grader_.assignment().exercises[exercise], submission_, earlier_);
  }

  /// Returns whether there was something to do.
  bool hand_back() {
    const Results results = grader_.conclude(name_, submission_, std::move(graded_));
    // Files are written in order of name, so results.json, which marks the work as done, is last.
    const Files files{{"report.html", student_page(results)},
                      {"results.json", results_json(results)}};
    for (const auto& note : folder_.write(files)) say(note);
    return !grader_.is_current(earlier_, submission_);
  }

 private:
  const Grader& grader_;
  std::string name_;
  FileLock lock_;
  OutputFolder folder_;
  Submission submission_;
  Results earlier_;
  std::vector<ExerciseResult> graded_;
};

// Threads take an exercise at a time and not a student, or all but one would wait for the last
// slow submission.
std::size_t Classroom::grade(unsigned jobs, std::size_t first, std::size_t stride) const {
  struct Desk {
    std::mutex opening;
    std::unique_ptr<Paper> paper;
    std::atomic<std::size_t> exercises_done = 0;
    std::atomic<bool> abandoned = false;
  };
  std::vector<Desk> desks(first < size() ? (size() - first + stride - 1) / stride : 0);
  const std::size_t exercises = grader_.assignment().exercises.size();
  std::atomic<std::size_t> graded = 0;
  Progress progress("Grading", desks.size());

  in_parallel(desks.size() * exercises, jobs, [&](std::size_t task) {
    Desk& desk = desks[task / exercises];
    const Student& student = students_[first + task / exercises * stride];
    const auto attempt = [&](const std::function<void()>& step) {
      try {
        if (!desk.abandoned) step();
      } catch (const std::exception& fault) {
        if (!desk.abandoned.exchange(true))
          say(printable(student.folder + " was not graded: " + fault.what()));
      }
    };
    attempt([&] {
      const std::lock_guard lock(desk.opening);
      if (!desk.paper) desk.paper = std::make_unique<Paper>(*this, student);
    });
    attempt([&] { desk.paper->grade(task % exercises); });
    if (++desk.exercises_done < exercises) return;

    bool took_time = true;
    attempt([&] { took_time = desk.paper->hand_back(); });
    desk.paper.reset();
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
