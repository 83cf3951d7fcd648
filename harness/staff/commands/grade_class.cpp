#include <fmt/format.h>

#include <algorithm>

#include "cli/terminal.hpp"
#include "staff/commands/assignment.hpp"
#include "staff/commands/commands.hpp"
#include "staff/grading/adjustments.hpp"
#include "staff/grading/remembered.hpp"
#include "staff/grading/slurm.hpp"
#include "staff/output/output_folder.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// The same call for another machine, with nothing left to that machine's folder or defaults.
Arguments call_for_tasks(const Invocation& invocation, const Assignment& assignment,
                         const fs::path& out) {
  Arguments call{invocation.installation.program,
                 "grade-class",
                 fs::absolute(invocation.text("PATH")),
                 "--out",
                 out,
                 "--course",
                 assignment.course.root,
                 "--seed",
                 std::to_string(assignment.seed),
                 "--jobs",
                 invocation.text("--jobs", "1")};
  if (invocation.has("--assignment")) {
    call.push_back("--assignment=" + assignment.terms.name);
  } else {
    for (const auto& exercise : assignment.exercises) call.push_back("--exercise=" + exercise.name);
  }
  if (assignment.may_lack_sanitizers) call.emplace_back("--allow-no-sanitizers");
  if (assignment.strongest == Isolation::none) return call + Arguments{"--trusted"};
  return call + Arguments{"--isolation", std::string(name_of(assignment.strongest))};
}

void write_gradebook(const Invocation& invocation, const std::vector<Grade>& grades,
                     const fs::path& out) {
  const auto filled =
      fill_gradebook(invocation.text("--gradebook"), grades, invocation.text("--column"));
  for (const auto& warning : filled.warnings) say("Gradebook: " + printable(warning));
  for (const auto& note : OutputFolder(out).write({{"gradebook.csv", filled.bytes}})) say(note);
}

const Arguments lasting_options{"--assignment", "--exercise",  "--seed",
                                "--course",     "--gradebook", "--column"};

/// Adds the options of the last run into this folder that this one does not replace. An empty value
/// drops one.
Invocation with_remembered(Invocation invocation, Remembered remembered) {
  if (invocation.has("--assignment") || invocation.has("--exercise")) {
    for (const auto* option : {"--assignment", "--exercise"}) remembered.options.erase(option);
  }
  Arguments taken;
  for (const auto& option : lasting_options) {
    if (invocation.has(option) || !remembered.options.contains(option)) continue;
    invocation.given[option] = remembered.options.at(option);
    for (const auto& value : invocation.all(option)) taken.push_back(option + " " + value);
  }
  if (!taken.empty()) say(printable("As in the last run: " + joined(taken, " ")));
  for (const auto& option : lasting_options) {
    if (invocation.text(option).empty()) invocation.given.erase(option);
  }
  return invocation;
}

void remember(const Invocation& invocation, const Remembered& earlier, std::uint64_t seed,
              const std::string& platform, const fs::path& out) {
  if (earlier.seed && earlier.seed != seed)
    say(fmt::format("The seed was {} and is now {}, so everyone is graded again.", *earlier.seed,
                    seed));
  Remembered now{{}, seed, platform};
  for (const auto& option : lasting_options) {
    if (invocation.has(option)) now.options[option] = invocation.all(option);
  }
  for (const auto* path : {"--course", "--gradebook"}) {
    if (invocation.has(path)) now.options[path] = {fs::canonical(invocation.text(path))};
  }
  write_remembered(out, now);
}

/// A wrong sheet or adjustment should show now, and not after an hour of grading.
std::vector<Standing> read_standings(const Invocation& invocation, const Roster& roster,
                                     const Assignment& assignment) {
  std::vector<std::vector<SheetRow>> rows;
  if (invocation.has("--gradebook")) {
    std::vector<Grade> names;
    for (const auto& student : roster.students)
      names.push_back({student.name, student.id, std::nullopt});
    rows = rows_for(invocation.text("--gradebook"), names, invocation.text("--column"));
  }
  Arguments notes = roster.notes;
  auto standings = standings_of(roster, rows, assignment.terms, notes);
  read_adjustments(invocation.text("--out"), roster.students, assignment.exercises, standings,
                   notes);
  const auto is_late = [](const Standing& standing) { return standing.days_late > 0; };
  if (assignment.terms.percent_per_day == 0 &&
      std::any_of(standings.begin(), standings.end(), is_late))
    notes.emplace_back(
        "Some work is late. That costs nothing, since no assignment gives a [late] rule.");
  for (const auto& note : notes) say("Note: " + printable(note));
  return standings;
}

int conclude(const Invocation& invocation, const std::vector<Grade>& grades, const fs::path& out) {
  if (invocation.has("--gradebook")) write_gradebook(invocation, grades, out);
  say(printable(fmt::format(
      "Grades: {0}/grades.csv   Overview: {0}/index.html   For students: {0}/feedback.zip",
      invocation.text("--out"))));
  const auto open =
      std::count_if(grades.begin(), grades.end(), [](auto& grade) { return !grade.score; });
  if (open == 0) return exit_success;
  say(coloured(Colour::red, fmt::format("{} of {} students have no grade; see the status column. "
                                        "The same command redoes only those.",
                                        open, grades.size())));
  return exit_fault;
}

int grade_class(const Invocation& typed) {
  const bool is_task = typed.has("--task");
  const Remembered earlier = is_task ? Remembered() : read_remembered(typed.text("--out"));
  const Invocation invocation = with_remembered(typed, earlier);
  Grader grader(invocation.installation, assignment_from(invocation));
  const fs::path path = fs::canonical(invocation.text("PATH"));
  if (is_within(fs::weakly_canonical(fs::absolute(invocation.text("--out"))), path)) {
    throw InputError(invocation.text("--out") +
                     ": --out must lie outside the submissions, or it would be taken for one");
  }
  const TemporaryFolder unpacked;
  Roster roster = read_roster(path, unpacked.path());
  const auto standings =
      is_task ? std::vector<Standing>() : read_standings(invocation, roster, grader.assignment());
  // Feedback must not go to whoever has a team's id as their own.
  for (std::size_t index = 0; index < standings.size(); ++index) {
    if (roster.platform == "moodle" && invocation.has("--gradebook") &&
        standings[index].rows.empty())
      roster.students[index].feedback_name.clear();
  }
  say(fmt::format("{} students ({} layout)", roster.students.size(), roster.platform));
  const fs::path out = output_folder_from(invocation);
  if (!is_task) remember(invocation, earlier, grader.assignment().seed, roster.platform, out);
  const Classroom classroom(grader, std::move(roster.students), out);

  if (invocation.has("--slurm")) {
    const auto cores = static_cast<unsigned>(invocation.number("--jobs", 1, 1));
    grade_on_slurm(classroom, call_for_tasks(invocation, grader.assignment(), out), cores, out);
    return conclude(invocation, classroom.merge(standings, roster.platform, invocation.jobs()),
                    out);
  }
  grader.isolate({out, path, unpacked.path()});
  grader.prepare(invocation.jobs());
  const std::size_t graded = classroom.grade(invocation.jobs(), invocation.number("--task", 0),
                                             invocation.number("--tasks", 1, 1));
  if (is_task) return exit_success;
  say(fmt::format("{} graded, {} unchanged since the last run", graded, classroom.size() - graded));
  return conclude(invocation, classroom.merge(standings, roster.platform, invocation.jobs()), out);
}

}  // namespace

Subcommand grade_class_command() {
  return {"grade-class",
          "Grade a folder or an export of submissions",
          with_grading_options(
              {{"PATH", Option::required,
                "A folder with a folder or archive per student, or a platform's export"},
               {"--out", Option::required,
                "Where grades and reports go; a second run resumes there, with the same settings",
                "DIR"},
               {"--gradebook", Option::optional,
                "A Moodle worksheet or Canvas gradebook to fill in", "FILE"},
               {"--column", Option::optional, "The gradebook's column for the grades", "NAME"},
               {"--slurm", Option::flag, "Run as a Slurm job array on a shared folder"},
               {"--task", Option::optional, ""},
               {"--tasks", Option::optional, ""}}),
          {"assay grade-class submissions.zip --out week3 --assignment sheet3",
           "assay grade-class submissions.zip --out week3 --gradebook worksheet.csv",
           "assay grade-class submissions --out week3 --slurm"},
          grade_class};
}

}  // namespace assay
