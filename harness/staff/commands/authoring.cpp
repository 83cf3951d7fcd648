// Commands that write files for an instructor.

#include <fmt/format.h>

#include "cli/terminal.hpp"
#include "staff/authoring/import.hpp"
#include "staff/authoring/scaffold.hpp"
#include "staff/commands/assignment.hpp"
#include "staff/commands/commands.hpp"
#include "staff/export/gradescope_package.hpp"
#include "staff/export/handout.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

Course instructors_course(const Invocation& invocation) {
  Course course = invocation.course();
  if (course.is_handout())
    throw InputError(course.root.string() + ": this is a handout, as it has no reference/");
  return course;
}

struct NewOptions {
  std::string name;
  bool suite = false;
  std::string from;
  std::string solution;
  std::string class_type;
  std::vector<std::string> files;
  std::vector<std::string> tests;
};

void require_usable_source(const Invocation& invocation, const NewOptions& options) {
  const bool is_class = !options.class_type.empty();
  const std::string& source = options.from.empty() && is_class ? options.solution : options.from;
  if (is_class && (options.suite || !options.tests.empty()))
    throw InputError("--class needs no tests, so it excludes --suite and --tests");
  if (source.empty()) {
    if (is_class) throw InputError("--class needs --solution, the folder with the solved class");
    if (!options.solution.empty()) throw InputError("--solution goes with --from or --class");
    if (!options.files.empty()) throw InputError("--file goes with --from");
    if (!options.tests.empty()) throw InputError("--tests goes with --from");
    return;
  }
  const fs::path course = invocation.course_option.empty() ? invocation.course().root
                                                           : fs::path(invocation.course_option);
  if (is_within(fs::weakly_canonical(fs::absolute(course)),
                fs::weakly_canonical(fs::absolute(source))))
    throw InputError(source + ": the course lies within this folder, which must stay as it is");
}

int make_new(const Invocation& invocation, const NewOptions& options) {
  const std::string name = options.name;
  if (!is_exercise_name(name))
    throw InputError("'" + name + "': a name has only a-z, 0-9 and _, and starts with a letter");
  const fs::path& home = invocation.installation.home;
  const fs::path root = invocation.course_option;
  require_usable_source(invocation, options);
  if (!root.empty() && !fs::exists(root / "course.toml")) start_course(home, root);
  const Course course = invocation.course();
  if (course.is_handout() && !course.exercises.empty()) instructors_course(invocation);
  if (invocation.installation.installed && course.root == home) {
    throw InputError("the installed course is not for editing. Start your own: assay new " + name +
                     " --course DIR");
  }
  const std::string verify =
      "assay verify " + name + (root.empty() ? "" : " --course " + root.string());
  if (const bool is_class = !options.class_type.empty(); is_class || !options.from.empty()) {
    const auto [files, account] = (is_class ? import_class : import_assignment)(
        invocation.installation,
        {options.from, options.solution, options.files, options.tests, options.class_type}, name,
        next_order(course));
    add_exercise(course, name, files);
    say(printable(fmt::format("{}\nLook over exercises/{}/{}, and then run: {}",
                              joined(account, "\n"), name,
                              is_class ? "checks/checks.cpp" : "exercise.toml", verify)));
    return exit_success;
  }
  const Files files = example_exercise(home, name, next_order(course), options.suite);
  add_exercise(course, name, files);
  for (const auto& file : files) say("  " + file.first);
  say(printable("It works as it is. Change it step by step, and after each step run: " + verify));
  return exit_success;
}

struct HandoutOptions : SelectionOptions {
  std::string folder;
};

int handout(const Invocation& invocation, const HandoutOptions& options) {
  const Course course = instructors_course(invocation);
  const auto [terms, exercises, seed] = selection_from(options, course);
  const fs::path folder = options.folder;
  require_place_for_handout(course, folder);
  const Files files = handout_files(invocation.installation, course, exercises, terms);
  require_no_secret(course, files);
  for (const auto& note : write_handout(files, exercises, folder)) say("Note: " + printable(note));
  say(printable(fmt::format(
      "Wrote {} exercise(s) to {}. None of its {} files holds a solution or a hidden check.",
      exercises.size(), folder.string(), files.size())));
  return exit_success;
}

struct PackageOptions : SelectionOptions {
  std::string platform;
  std::string out = "autograder.zip";
  std::uint64_t most_seconds = 540;
};

int package(const Invocation& invocation, const PackageOptions& options) {
  if (options.platform != "gradescope") {
    throw InputError("there is no package for '" + options.platform + "', only for gradescope");
  }
  const Course course = instructors_course(invocation);
  const fs::path zip = options.out;
  if (fs::exists(zip))
    throw InputError(zip.string() + ": this file exists; remove it or give another --out");
  const auto [terms, exercises, seed] = selection_from(options, course);
  require_distinct_files(exercises);
  write_file(zip, gradescope_package(invocation.installation, course, exercises, seed, terms,
                                     options.most_seconds));
  say(printable("Wrote " + zip.string() +
                ". It holds the references: upload it to Gradescope, and show it to no student."));
  return exit_success;
}

}  // namespace

void add_new(Program& program) {
  auto [command, options] =
      program.add({"new",
                   "Start an exercise, and with --course DIR also a course",
                   {"assay new table --from starter --solution solved --class 'course::HashTable'",
                    "assay new binary_heap --suite", "assay new binary_heap --course my-course",
                    "assay new word_count --from ../assignment-3"}},
                  make_new);
  add_text(command, "NAME", "", options.name, "Lower-case letters, digits and underscores")
      ->required();
  add_text(command, "--class", "TYPE", options.class_type,
           "Draft its checks from this class of the solution");
  command.add_flag("--suite", options.suite,
                   "Check it with a GoogleTest suite, in place of trials");
  add_text(command, "--from", "DIR", options.from,
           "Make it from this starter, or this assignment with GoogleTest files");
  add_text(command, "--solution", "DIR", options.solution,
           "With --from or --class: a folder with the solution");
  add_repeated(command, "--file", "PATH", options.files, "With --from: a file that students write");
  add_repeated(command, "--tests", "PATH", options.tests,
               "With --from: only the tests in this file or folder");
}

void add_handout(Program& program) {
  auto [command, options] =
      program.add({"handout",
                   "Write the students' copy of the course",
                   {"assay handout ../handout", "assay handout ../handout --assignment sheet1"}},
                  handout);
  add_text(command, "DIR", "", options.folder, "A new folder, or an earlier handout to update")
      ->required();
  add_selection(command, options);
}

void add_package(Program& program) {
  auto [command, options] =
      program.add({"package",
                   "Write an autograder for Gradescope",
                   {"assay package gradescope --exercise bounded_queue --seed 4711"}},
                  package);
  add_text(command, "PLATFORM", "", options.platform, "gradescope")->required();
  add_text(command, "--out", "FILE", options.out, "The archive to write (default: autograder.zip)");
  add_number(command, "--time-budget", options.most_seconds, 1,
             "Seconds for a submission, below Gradescope's own limit (default: 540)");
  add_selection(command, options);
  add_seed(command, options.seed);
}

}  // namespace assay
