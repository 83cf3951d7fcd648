#include <fmt/format.h>

#include "cli/program.hpp"
#include "cli/terminal.hpp"
#include "course/stub.hpp"
#include "process/process.hpp"
#include "student/commands.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// For a clone of the course, or of a handout that has no copy of its stubs.
Files stub_from_git(const Exercise& exercise) {
  if (!find_program("git")) return {};
  const Ending log = run(
      {Arguments{"git", "log", "--format=%H", "--"} + exercise.student_files, exercise.folder()});
  for (const auto& commit : log.succeeded() ? lines_of(log.output) : Arguments()) {
    const TemporaryFolder folder;
    Files files;
    for (const auto& file : exercise.student_files) {
      // Through a file, since the output of a process is cut when it is long.
      const Arguments show{"sh", "-c", R"(git show "$0" >"$1")", commit + ":./" + file,
                           folder.path() / "stub"};
      if (run({show, exercise.folder()}).succeeded())
        files[file] = read_file(folder.path() / "stub");
    }
    if (looks_like_stub(exercise, files)) return files;
  }
  return {};
}

/// Its ending keeps a grader from taking it for the answer, if the whole folder is handed in.
std::string name_for_copy(const Exercise& exercise, const std::string& file) {
  for (int number = 1;; ++number) {
    std::string name = fmt::format("{}{}{}", file, reset_copy_mark, number);
    if (!fs::exists(fs::symlink_status(exercise.folder() / name))) return name;
  }
}

int reset(const Invocation& invocation, const OneExercise& options) {
  const Course course = invocation.course();
  const Exercise& exercise = course.find(options.name);
  // A missing file is one reason to reset, and in a clone it makes the exercise count as broken.
  if (exercise.student_files.empty()) exercise.require_usable();
  const std::string folder = "exercises/" + exercise.name + "/";
  Files stub = stub_in_handout(exercise);
  if (stub.empty()) stub = stub_from_git(exercise);
  if (stub.empty())
    throw InputError(
        folder + ": there is no copy of the stub, here or in git. Take it from a fresh handout.");

  const Files work = exercise.working_copy();
  if (work == stub) say(folder + " has the stub already.");
  for (const auto& [file, text] : stub) {
    if (work.contains(file) && work.at(file) == text) continue;
    if (work.contains(file)) {
      const std::string copy = name_for_copy(exercise, file);
      write_file(exercise.folder() / copy, work.at(file));
      say("Your work is kept in " + folder + copy + ".");
    }
    write_file(exercise.folder() / file, text);
    say(folder + file + " is the stub again.");
  }
  return exit_success;
}

}  // namespace

void add_reset(Program& program) {
  auto [command, options] =
      program.add({"reset",
                   "Go back to an exercise's stub, and keep a copy of your work",
                   {"assay reset bounded_queue"}},
                  reset);
  add_text(command, "NAME", "", options.name, "The exercise")->required();
}

}  // namespace assay
