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

void require_usable_source(const Invocation& invocation) {
  if (!invocation.has("--from")) {
    for (const std::string option : {"--solution", "--file", "--tests"}) {
      if (invocation.has(option)) throw InputError(option + " goes with --from");
    }
    return;
  }
  const std::string source = invocation.text("--from");
  const fs::path course =
      invocation.has("--course") ? fs::path(invocation.text("--course")) : invocation.course().root;
  if (is_within(fs::weakly_canonical(fs::absolute(course)),
                fs::weakly_canonical(fs::absolute(source))))
    throw InputError(source + ": the course lies within this folder, which must stay as it is");
}

int make_new(const Invocation& invocation) {
  const std::string name = invocation.text("NAME");
  if (!is_exercise_name(name))
    throw InputError("'" + name + "': a name has only a-z, 0-9 and _, and starts with a letter");
  const fs::path& home = invocation.installation.home;
  const fs::path root = invocation.text("--course");
  require_usable_source(invocation);
  if (!root.empty() && !fs::exists(root / "course.toml")) start_course(home, root);
  const Course course = invocation.course();
  if (course.is_handout() && !course.exercises.empty()) instructors_course(invocation);
  if (invocation.installation.installed && course.root == home) {
    throw InputError("the installed course is not for editing. Start your own: assay new " + name +
                     " --course DIR");
  }
  const std::string verify =
      "assay verify " + name + (root.empty() ? "" : " --course " + root.string());
  if (invocation.has("--from")) {
    const auto [files, account] =
        import_assignment({invocation.text("--from"), invocation.text("--solution"),
                           invocation.all("--file"), invocation.all("--tests")},
                          name, next_order(course));
    add_exercise(course, name, files);
    say(printable(joined(account, "\n") + "\nLook over exercises/" + name +
                  "/exercise.toml, and then run: " + verify));
    return exit_success;
  }
  const Files files = example_exercise(home, name, next_order(course), invocation.has("--suite"));
  add_exercise(course, name, files);
  for (const auto& file : files) say("  " + file.first);
  say(printable("It works as it is. Change it step by step, and after each step run: " + verify));
  return exit_success;
}

int handout(const Invocation& invocation) {
  const Course course = instructors_course(invocation);
  const auto exercises = selection_from(invocation, course).exercises;
  const fs::path folder = invocation.text("DIR");
  require_place_for_handout(course, folder);
  const Files files = handout_files(invocation.installation, course, exercises);
  require_no_secret(course, files);
  for (const auto& note : write_handout(files, exercises, folder)) say("Note: " + printable(note));
  say(printable(fmt::format(
      "Wrote {} exercise(s) to {}. None of its {} files holds a solution or a hidden check.",
      exercises.size(), folder.string(), files.size())));
  return exit_success;
}

int package(const Invocation& invocation) {
  if (invocation.text("PLATFORM") != "gradescope") {
    throw InputError("there is no package for '" + invocation.text("PLATFORM") +
                     "', only for gradescope");
  }
  const Course course = instructors_course(invocation);
  const fs::path zip = invocation.text("--out", "autograder.zip");
  if (fs::exists(zip))
    throw InputError(zip.string() + ": this file exists; remove it or give another --out");
  const auto [terms, exercises, seed] = selection_from(invocation, course);
  write_file(zip, gradescope_package(invocation.installation, course, exercises, seed, terms));
  say(printable("Wrote " + zip.string() +
                ". It holds the references: upload it to Gradescope, and show it to no student."));
  return exit_success;
}

const Option exercise_option{"--exercise", Option::repeated, "Only this exercise; may be repeated",
                             "NAME"};

}  // namespace

Subcommand new_command() {
  return {
      "new",
      "Start an exercise, and with --course DIR also a course",
      {{"NAME", Option::required, "Lower-case letters, digits and underscores"},
       {"--suite", Option::flag, "Check it with a GoogleTest suite, in place of trials"},
       {"--from", Option::optional, "Make it from this assignment with GoogleTest files", "DIR"},
       {"--solution", Option::optional, "With --from: a folder with the solution", "DIR"},
       {"--file", Option::repeated, "With --from: a file that students write", "PATH"},
       {"--tests", Option::repeated, "With --from: only the tests in this file or folder", "PATH"}},
      {"assay new binary_heap --suite", "assay new binary_heap --course my-course",
       "assay new hash_map --from ../assignment-3"},
      make_new};
}

Subcommand handout_command() {
  return {"handout",
          "Write the students' copy of the course",
          {{"DIR", Option::required, "A new folder, or an earlier handout to update"},
           assignment_option(),
           exercise_option},
          {"assay handout ../handout", "assay handout ../handout --assignment sheet1"},
          handout};
}

Subcommand package_command() {
  return {"package",
          "Write an autograder for Gradescope",
          {{"PLATFORM", Option::required, "gradescope"},
           {"--out", Option::optional, "The archive to write (default: autograder.zip)", "FILE"},
           assignment_option(),
           exercise_option,
           seed_option()},
          {"assay package gradescope --exercise bounded_queue --seed 4711"},
          package};
}

}  // namespace assay
