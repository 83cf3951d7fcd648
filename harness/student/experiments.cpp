// `run` and `test`: the student's own main and tests.

#include "student/experiments.hpp"

#include <sys/resource.h>

#include "cli/program.hpp"
#include "cli/terminal.hpp"
#include "compile/layout.hpp"
#include "course/source_code.hpp"
#include "evaluate/own_tests.hpp"
#include "experiment/runtime.hpp"
#include "job/limits.hpp"
#include "student/commands.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

int build_and_run(const Invocation& invocation, const Exercise& exercise, const std::string& start,
                  const Arguments& arguments) {
  const Evaluator evaluator(invocation.installation);
  for (const auto& note : evaluator.notes()) say("Note: " + note);
  show_status("Compiling " + printable(start));
  try {
    const Solution solution = solution_at_home(exercise);
    const fs::path program =
        start == Exercise::own_tests
            ? build_own_tests(evaluator, exercise, solution, own_tests_of(exercise))
            : experiment_of(evaluator.builder(), exercise, solution, start);
    show_status("");
    return run_experiment(exercise, Arguments{program} + arguments);
  } catch (const BuildFailure& failure) {
    say(coloured(Colour::red, "It does not compile:") + "\n" + indented(failure.message, 2));
    return exit_not_passed;
  }
}

struct RunOptions {
  std::string name;
  std::string main_file;
  Arguments arguments;
};

/// The student's own comes before one that the course gives.
std::string file_with_main(const Exercise& exercise, const std::string& wanted) {
  Arguments found;
  const Solution solution = solution_at_home(exercise);
  for (const auto& files : {with(solution.files, solution.spare), exercise.course_files()}) {
    if (!found.empty() && wanted.empty()) break;
    for (const auto& [path, text] : files) {
      if (!is_cpp(path) || path == Exercise::own_tests ||
          solution.origin_of(path).starts_with("tests/") || !defines_main(text))
        continue;
      if (!wanted.empty() && (path == wanted || fs::weakly_canonical(fs::absolute(wanted)) ==
                                                    exercise.folder() / path))
        return path;
      found.push_back(path);
    }
  }
  const std::string folder = "exercises/" + exercise.name + "/";
  if (!wanted.empty()) throw InputError(wanted + ": " + folder + " has no such file with a main");
  if (found.empty())
    throw InputError(folder + " has no main. Write one in " + folder + "main.cpp.");
  if (found.size() > 1)
    throw InputError(joined(found, " and ") + " each have a main. Choose one with --main " +
                     found[0]);
  return found[0];
}

int run_main(const Invocation& invocation, const RunOptions& options) {
  const Course course = invocation.course();
  const Exercise& exercise = StudentState(invocation.installation, course).choose(options.name);
  exercise.require_usable();
  const int status = build_and_run(invocation, exercise,
                                   file_with_main(exercise, options.main_file), options.arguments);
  return status == experiment::exit_unwritten ? exit_not_passed : status;
}

struct TestOptions {
  std::string name;
  std::string filter;
};

int test(const Invocation& invocation, const TestOptions& options) {
  const Course course = invocation.course();
  const Exercise& exercise = StudentState(invocation.installation, course).choose(options.name);
  exercise.require_usable();
  const fs::path file = exercise.folder() / Exercise::own_tests;
  if (!fs::exists(fs::symlink_status(file))) {
    write_file(file, own_tests_of(exercise));
    say("Wrote exercises/" + exercise.name + "/my_tests.cpp. Add your tests to it.");
    return exit_success;
  }
  const Arguments filter =
      options.filter.empty() ? Arguments() : Arguments{"--gtest_filter=" + options.filter};
  const int status = build_and_run(invocation, exercise, Exercise::own_tests, filter);
  return status == 0 ? exit_success : exit_not_passed;
}

}  // namespace

int run_experiment(const Exercise& exercise, const Arguments& call) {
  rlimit stack{};
  getrlimit(RLIMIT_STACK, &stack);
  stack.rlim_cur = std::min<rlim_t>(runner_stack_bytes, stack.rlim_max);
  setrlimit(RLIMIT_STACK, &stack);
  return run_attached({call, exercise.folder()});
}

void add_run_and_test(Program& program) {
  auto [run, of_run] =
      program.add({"run",
                   "Run your own main under the sanitizers",
                   {"assay run bounded_queue", "assay run bounded_queue --main demo.cpp --arg 100"},
                   {"--arg"}},
                  run_main);
  add_name(run, of_run.name);
  add_text(run, "--main", "FILE", of_run.main_file,
           "The file to start from, if several have a main");
  add_repeated(run, "--arg", "TEXT", of_run.arguments,
               "An argument for your program; may be repeated");

  auto [command, options] =
      program.add({"test",
                   "Run your own tests, in exercises/NAME/my_tests.cpp",
                   {"assay test bounded_queue", "assay test bounded_queue --filter 'Saved.*'"}},
                  test);
  add_name(command, options.name);
  add_text(command, "--filter", "PATTERN", options.filter, "Only the tests whose names match");
}

}  // namespace assay
