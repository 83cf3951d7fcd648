#include <fmt/format.h>

#include <fstream>

#include "cli/program.hpp"
#include "cli/terminal.hpp"
#include "course/stub.hpp"
#include "evaluate/own_tests.hpp"
#include "job/limits.hpp"
#include "student/commands.hpp"
#include "student/student_state.hpp"
#include "support/encoding.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// In the file's own encoding and line ends, and without rewriting what it has.
void append(const fs::path& file, std::string text) {
  const DecodedText present = decode(read_file(file));
  if (!present.text.ends_with('\n')) text.insert(0, "\n");
  if (contains(present.text, "\r\n")) text = replaced(text, "\n", "\r\n");
  const std::string bytes = encode(text, {present.encoding.name, ""});
  if (!(std::ofstream(file, std::ios::app | std::ios::binary) << bytes << std::flush))
    throw GraderFault(file.string() + ": cannot write");
}

/// Why there is no test to save from this result.
std::string nothing_to_save(const ExerciseResult& result) {
  for (const auto& check : result.checks) {
    if (check.status == Status::build_failed) return "It does not compile, so no case has run.";
    if (check.found_fault())
      return "'" + check.name + "' fails, but not on one case that a short test could repeat.";
  }
  return "No case fails, so there is nothing to save.";
}

int save(const Invocation& invocation, const OneExercise& options) {
  const Course course = invocation.course();
  const StudentState state(invocation.installation, course);
  const Exercise& exercise = state.choose(options.name);
  exercise.require_usable();
  const Evaluator evaluator(invocation.installation);
  const std::string path = "exercises/" + exercise.name + "/" + Exercise::own_tests;
  const std::string source = own_tests_of(exercise);
  // The case of the last check, also if the student has edited since.
  auto test = saved_test_from(state.failing_case(exercise), exercise, evaluator, source);
  if (!test) {
    const ExerciseResult result = state.current_result(evaluator, exercise);
    test = saved_test_from(state.failing_case(exercise), exercise, evaluator, source);
    if (!test) {
      say(nothing_to_save(result));
      return exit_not_passed;
    }
  }
  if (contains(without_layout(source), without_layout(test->body))) {
    say(path + " has this case already.");
    return exit_success;
  }

  show_status("Compiling the new test");
  fs::path program;
  try {
    program =
        build_own_tests(evaluator, exercise, solution_at_home(exercise), source + test->text());
  } catch (const BuildFailure& failure) {
    say(printable(fmt::format(
        "Nothing was saved, since {} would not compile with it:\n{}\nThe case, to copy by hand:{}",
        path, indented(failure.message, 2), test->text())));
    return exit_not_passed;
  }
  const fs::path file = course.root / path;
  if (!fs::exists(file)) write_file(file, source);
  append(file, test->text());
  say(printable(fmt::format("Added to {}:\n{}", path, test->text())));
  const bool passes =
      run({{program, "--gtest_filter=Saved." + test->name}, exercise.folder()}, saved_test_limits)
          .succeeded();
  say(passes ? "It passes. Unless you have mended the fault, add an assertion for what the check "
               "found."
             : "It fails, as the check did.");
  say("To run it: ./assay test " + exercise.name);
  return exit_success;
}

}  // namespace

void add_save(Program& program) {
  auto [command, options] = program.add({"save",
                                         "Add the last failing case to my_tests.cpp, as a TEST",
                                         {"assay save bounded_queue"}},
                                        save);
  add_name(command, options.name);
}

}  // namespace assay
