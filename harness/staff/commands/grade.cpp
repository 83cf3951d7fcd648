#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <fstream>

#include "cli/describe.hpp"
#include "cli/progress.hpp"
#include "cli/terminal.hpp"
#include "results/results_file.hpp"
#include "staff/commands/assignment.hpp"
#include "staff/commands/commands.hpp"
#include "staff/grading/student_record.hpp"
#include "staff/output/output_folder.hpp"
#include "staff/report/github.hpp"
#include "staff/report/gradescope.hpp"
#include "staff/report/junit.hpp"
#include "staff/report/student_page.hpp"
#include "staff/report/wording.hpp"
#include "staff/roster/gradescope_times.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

void print(const Results& results) {
  std::vector<std::string> absent;
  for (const auto& exercise : results.exercises) {
    if (exercise.sources.empty() && exercise.has(Status::missing)) {
      absent.push_back(exercise.name);
    } else {
      say(describe(exercise));
    }
  }
  if (!absent.empty())
    say(coloured(Colour::faint, "Nothing was graded for " + joined(absent, ", ") + "."));
  say(summary_of(results));
}

void tell_github(const Results& results, const fs::path& submission) {
  if (const char* summary = std::getenv("GITHUB_STEP_SUMMARY")) {
    if (!(std::ofstream(summary, std::ios::app) << github_summary(results)))
      say(printable(summary) + ": cannot write the summary");
  }
  if (std::getenv("GITHUB_ACTIONS") == nullptr) return;
  // Annotations name files from the root of the student's repository.
  const fs::path folder = fs::canonical(
      fs::is_directory(submission) ? submission : fs::absolute(submission).parent_path());
  fs::path root = folder;
  while (root.has_relative_path() && !fs::exists(root / ".git")) root = root.parent_path();
  // In the course's own workflow they would mark the course's files.
  const char* workspace = std::getenv("GITHUB_WORKSPACE");
  if (workspace != nullptr && fs::weakly_canonical(workspace) != root) return;
  const bool is_below_root = root != folder && root.has_relative_path();
  const std::string prefix =
      is_below_root ? folder.lexically_relative(root).generic_string() + "/" : "";
  std::fputs(github_annotations(results, prefix).c_str(), stdout);
}

struct GradeOptions : GradingOptions {
  std::string out = "results";
  std::string submitted;
  std::string metadata;
  std::optional<std::uint64_t> most_seconds;
  bool for_students = false;
};

using Clock = std::chrono::steady_clock;

/// Half of the time is kept in equal shares for the exercises, so that one that hangs cannot cost
/// those after it their points.
std::vector<ExerciseResult> grade_each(const Grader& grader, const Answers& answers,
                                       const GradeOptions& options, Clock::time_point start) {
  const std::size_t count = grader.assignment().exercises.size();
  std::vector<ExerciseResult> graded(count);
  Progress progress("Grading", count);
  const auto jobs = options.jobs.value_or(available_cores());
  if (options.most_seconds) grader.prepare(jobs);
  in_parallel(count, jobs, [&](std::size_t index) {
    std::optional<Deadline> deadline;
    if (options.most_seconds) {
      const double kept = static_cast<double>(count - 1 - index) / static_cast<double>(2 * count);
      const std::chrono::duration<double> used = Clock::now() - start;
      deadline.emplace(static_cast<double>(*options.most_seconds) * (1 - kept) - used.count());
    }
    graded[index] = grader.grade(index, answers);
    progress.advance();
  });
  return graded;
}

Lateness lateness_from(const GradeOptions& options, const AssignmentFile& terms) {
  auto [submitted, own_due, problem] =
      options.metadata.empty() ? GradescopeTimes() : read_gradescope_times(options.metadata);
  if (!options.submitted.empty() && !(submitted = read_moment(options.submitted)))
    throw InputError("--submitted takes a time with its zone, such as 2026-11-09T23:59:00+01:00");
  // Gradescope always has a deadline, which matters only with a rule.
  if (!terms.due && !terms.charges_lateness()) return {};
  if (!problem.empty()) return {0, problem};
  return (submitted ? lateness_of(*submitted, own_due, terms) : std::nullopt).value_or(Lateness());
}

int grade(const Invocation& invocation, const GradeOptions& options) {
  const auto start = Clock::now();
  const fs::path path = options.path;
  Grader grader(invocation.installation, assignment_from(invocation, options));
  const StudentRecord record{.student = {},
                             .lateness = lateness_from(options, grader.assignment().terms)};
  const Answers answers = grader.gather(grader.read({path}));
  const fs::path out = make_output_folder(options.out);
  grader.isolate({out});

  Results results = grader.conclude(fs::weakly_canonical(fs::absolute(path)).filename(), answers,
                                    grade_each(grader, answers, options, start));
  record.apply_to(results);
  if (options.for_students) results = report::for_students(results);
  const auto kept = OutputFolder(out).write(
      {{"results.json", results_json(results)},
       {"report.html", student_page(results, grader.sources_of(answers, results))},
       {"junit.xml", junit_xml(results)},
       {"gradescope.json", gradescope_json(results)},
       {"summary.md", github_summary(results)}});
  print(results);
  for (const auto& note : kept) say("Note: " + note);
  say(printable("Report: " + (fs::path(options.out) / "report.html").string()));
  tell_github(results, path);
  return results.has_grader_error() ? exit_fault : exit_success;
}

}  // namespace

void add_grade(Program& program) {
  auto [command, options] =
      program.add({"grade",
                   "Grade one submission",
                   {"assay grade tests/submissions/sample --assignment sample",
                    "assay grade answer.zip --exercise bounded_queue --seed 7 --out graded"}},
                  grade);
  add_text(command, "PATH", "", options.path, "A folder, a file or an archive")->required();
  add_text(command, "--out", "DIR", options.out,
           "Where results.json and the reports go (default: results)");
  add_text(command, "--submitted", "TIME", options.submitted,
           "When it was handed in, for the assignment's deadline");
  add_text(command, "--metadata", "FILE", options.metadata,
           "Gradescope's submission_metadata.json, for that time and the student's own deadline");
  add_number(command, "--time-budget", options.most_seconds, 1,
             "After this many seconds, the remaining checks count as timed out");
  command.add_flag("--for-students", options.for_students,
                   "Leave out the seed, and why hidden checks failed");
  add_grading_options(command, options);
}

}  // namespace assay
