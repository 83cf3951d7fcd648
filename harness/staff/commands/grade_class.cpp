#include <fmt/format.h>

#include <algorithm>

#include "cli/terminal.hpp"
#include "staff/commands/assignment.hpp"
#include "staff/commands/commands.hpp"
#include "staff/grading/adjustments.hpp"
#include "staff/grading/mended.hpp"
#include "staff/grading/remembered.hpp"
#include "staff/grading/slurm.hpp"
#include "staff/output/output_folder.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

struct ClassOptions : GradingOptions {
  std::string out;
  std::string gradebook;
  std::string column;
  bool slurm = false;
  std::optional<std::uint64_t> task;  ///< set in a task of a Slurm array
  std::uint64_t tasks = 1;
};

/// The same call for another machine, with nothing left to that machine's folder or defaults.
Arguments call_for_tasks(const Invocation& invocation, const ClassOptions& options,
                         const Assignment& assignment, const fs::path& out) {
  Arguments call{invocation.installation.program,
                 "grade-class",
                 fs::absolute(options.path),
                 "--out",
                 out,
                 "--course",
                 assignment.course.root,
                 "--seed",
                 std::to_string(assignment.seed),
                 "--jobs",
                 std::to_string(options.jobs.value_or(1))};
  if (!assignment.terms.name.empty()) {
    call.push_back("--assignment=" + assignment.terms.name);
  } else {
    for (const auto& exercise : assignment.exercises) call.push_back("--exercise=" + exercise.name);
  }
  if (assignment.may_lack_sanitizers) call.emplace_back("--allow-no-sanitizers");
  if (assignment.strongest == Isolation::none) return call + Arguments{"--trusted"};
  return call + Arguments{"--isolation", std::string(name_of(assignment.strongest))};
}

void write_gradebook(const ClassOptions& options, const std::vector<Grade>& grades,
                     const fs::path& out) {
  const auto filled = fill_gradebook(options.gradebook, grades, options.column);
  for (const auto& warning : filled.warnings) say("Gradebook: " + printable(warning));
  for (const auto& note : OutputFolder(out).write({{"gradebook.csv", filled.bytes}})) say(note);
}

const Arguments remembered_options{"--assignment", "--exercise",  "--seed",
                                   "--course",     "--gradebook", "--column"};

/// Gives the command each option of the last run into its folder that was not typed this time.
/// An empty value drops one.
void take_over_options(CLI::App& command, Remembered remembered) {
  if (command.count("--assignment") + command.count("--exercise") > 0) {
    for (const auto* name : {"--assignment", "--exercise"}) remembered.options.erase(name);
  }
  Arguments taken;
  for (const auto& name : remembered_options) {
    if (command.count(name) > 0 || !remembered.options.contains(name)) continue;
    command.get_option(name)->add_result(remembered.options.at(name))->run_callback();
    for (const auto& value : remembered.options.at(name)) taken.push_back(name + " " + value);
  }
  if (!taken.empty()) say(printable("As in the last run: " + joined(taken, " ")));
}

void remember(const Invocation& invocation, const ClassOptions& options, std::uint64_t seed,
              const std::string& platform, const fs::path& out) {
  if (const auto earlier = read_remembered(out).seed; earlier && earlier != seed)
    say(fmt::format("The seed was {} and is now {}, so everyone is graded again.", *earlier, seed));
  Remembered now{{}, seed, platform};
  const SelectionOptions& selection = options.selection;
  if (!selection.assignment.empty()) now.options["--assignment"] = {selection.assignment};
  if (!selection.exercises.empty()) now.options["--exercise"] = selection.exercises;
  if (selection.seed) now.options["--seed"] = {std::to_string(*selection.seed)};
  if (!invocation.course_option.empty())
    now.options["--course"] = {fs::canonical(invocation.course_option)};
  if (!options.gradebook.empty()) now.options["--gradebook"] = {fs::canonical(options.gradebook)};
  if (!options.column.empty()) now.options["--column"] = {options.column};
  write_remembered(out, now);
}

/// A wrong sheet or adjustment should show now, and not after an hour of grading.
std::vector<StudentRecord> read_records(const ClassOptions& options, const Roster& roster,
                                        const Assignment& assignment) {
  MatchedRows rows;
  if (!options.gradebook.empty()) {
    std::vector<Grade> names;
    for (const auto& student : roster.students)
      names.push_back({student.name, student.id, std::nullopt});
    rows = rows_for(options.gradebook, names, options.column);
  }
  Arguments notes = roster.notes;
  auto records = records_of(roster, rows, assignment.terms, notes);
  read_adjustments(options.out, assignment.exercises, records, notes);
  const auto is_late = [](const StudentRecord& record) { return record.lateness.days > 0; };
  if (!assignment.terms.charges_lateness() && std::any_of(records.begin(), records.end(), is_late))
    notes.emplace_back(
        "Some work is late. That costs nothing, since no assignment gives a [late] rule.");
  for (const auto& note : notes) say("Note: " + printable(note));
  return records;
}

int conclude(const ClassOptions& options, const ClassFiles& files, const std::string& platform,
             const fs::path& out) {
  const auto& grades = files.grades();
  files.write(out);
  if (!options.gradebook.empty()) write_gradebook(options, grades, out);
  files.write_copies(out, options.jobs.value_or(available_cores()));
  say(printable(fmt::format(
      "Grades: {0}/grades.csv   Overview: {0}/index.html   For students: {0}/feedback.zip",
      options.out)));
  if (platform == "moodle" && !options.gradebook.empty())
    say("Upload gradebook.csv before feedback.zip, or Moodle skips its grades as outdated.");
  const auto open = std::count_if(grades.begin(), grades.end(),
                                  [](auto& grade) { return !grade.score && !grade.is_excused; });
  if (open == 0) return exit_success;
  say(coloured(Colour::red, fmt::format("{} of {} students have no grade; see the status column. "
                                        "The same command redoes only those.",
                                        open, grades.size())));
  return exit_fault;
}

int grade_class(const Invocation& invocation, const ClassOptions& options) {
  const bool is_task = options.task.has_value();
  const auto jobs = options.jobs.value_or(available_cores());
  Grader grader(invocation.installation, assignment_from(invocation, options));
  const fs::path path = fs::canonical(options.path);
  if (is_within(fs::weakly_canonical(fs::absolute(options.out)), path)) {
    throw InputError(options.out +
                     ": --out must lie outside the submissions, or it would be taken for one");
  }
  const TemporaryFolder unpacked;
  Paths answers;
  for (const auto& exercise : grader.assignment().exercises) {
    for (const auto& file : exercise.student_files) answers.insert(file_name_of(file));
  }
  Roster roster = read_roster(path, unpacked.path(), answers);
  find_mended(options.out, roster);
  const auto records =
      is_task ? std::vector<StudentRecord>() : read_records(options, roster, grader.assignment());
  say(fmt::format("{} students ({} layout)", roster.students.size(), roster.platform));
  for (const auto& student : roster.students) {
    if (!student.mended.empty()) say("Mended files are graded for " + student.name + ".");
  }
  const fs::path out = make_output_folder(options.out);
  if (!is_task) remember(invocation, options, grader.assignment().seed, roster.platform, out);
  const ClassGrader class_grader(grader, std::move(roster.students), out);

  if (options.slurm) {
    const auto cores = static_cast<unsigned>(options.jobs.value_or(1));
    grade_on_slurm(class_grader, call_for_tasks(invocation, options, grader.assignment(), out),
                   cores, out);
    return conclude(options, class_grader.merge(records, jobs), roster.platform, out);
  }
  grader.isolate({out, path, unpacked.path()});
  grader.prepare(jobs);
  const std::size_t graded = class_grader.grade(jobs, options.task.value_or(0), options.tasks);
  if (is_task) return exit_success;
  say(fmt::format("{} graded, {} unchanged since the last run", graded,
                  class_grader.size() - graded));
  return conclude(options, class_grader.merge(records, jobs), roster.platform, out);
}

}  // namespace

void add_grade_class(Program& program) {
  auto [command, options] =
      program.add({"grade-class",
                   "Grade a folder or an export of submissions",
                   {"assay grade-class submissions.zip --out week3 --assignment sheet3",
                    "assay grade-class submissions.zip --out week3 --gradebook worksheet.csv",
                    "assay grade-class submissions --out week3 --slurm"},
                   remembered_options},
                  grade_class);
  add_text(command, "PATH", "", options.path,
           "A folder with a folder or archive per student, or a platform's export")
      ->required();
  add_text(command, "--out", "DIR", options.out,
           "Where grades and reports go; a second run resumes there, with the same settings")
      ->required();
  add_text(command, "--gradebook", "FILE", options.gradebook,
           "A Moodle worksheet or Canvas gradebook to fill in");
  add_text(command, "--column", "NAME", options.column, "The gradebook's column for the grades");
  command.add_flag("--slurm", options.slurm, "Run as a Slurm job array on a shared folder");
  add_number(command, "--task", options.task, 0, "")->group("");
  add_number(command, "--tasks", options.tasks, 1, "")->group("");
  add_grading_options(command, options);
  command.callback([&command = command, &options = options] {
    if (!options.task) take_over_options(command, read_remembered(options.out));
    std::erase(options.selection.exercises, "");
  });
}

}  // namespace assay
