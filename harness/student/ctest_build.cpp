// The call that an exercise's CMake targets make.

#include "student/ctest_build.hpp"

#include "cli/program.hpp"
#include "cli/terminal.hpp"
#include "evaluate/compile_only.hpp"
#include "evaluate/own_tests.hpp"
#include "student/commands.hpp"
#include "student/student_state.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// An editor jumps to an error only if it can find the file from the build folder.
std::string with_whole_paths(const std::string& errors, const Exercise& exercise) {
  auto lines = lines_of(errors);
  for (auto& line : lines) {
    const std::string file = line.substr(0, line.find(':'));
    std::error_code no_name;
    for (const auto& folder : {exercise.root, exercise.folder()}) {
      if (!line.starts_with('/') && fs::is_regular_file(folder / file, no_name))
        line.insert(0, folder / "");
    }
  }
  return joined(lines, "\n");
}

struct BuildOptions {
  std::string name;
  std::string own_tests;
};

int build_target(const Invocation& invocation, const BuildOptions& options) {
  const Course course = invocation.course();
  const Exercise& exercise = course.find(options.name);
  exercise.require_usable();
  const bool is_for_debugger = !options.own_tests.empty();
  const Evaluator evaluator(invocation.installation,
                            is_for_debugger ? Flavor::debug : Flavor::checked);
  const Solution solution = solution_at_home(exercise);
  std::string errors[2];
  if (is_for_debugger) {
    try {
      fs::remove(options.own_tests);
      fs::copy_file(own_tests_program(evaluator, exercise), options.own_tests);
    } catch (const BuildFailure& failure) {
      errors[0] = failure.message;
    }
  } else {
    in_parallel(2, available_cores(), [&](std::size_t part) {
      // A starter need not have all that the tests call.
      if (part == 0 && !solution.is_starter)
        errors[0] = compile_errors(evaluator, exercise, solution);
      if (part == 1 && !(solution.is_starter && exercise.is_free_form()))
        errors[1] = errors_in_own_tests(evaluator, exercise);
    });
  }
  const std::string& first = errors[0].empty() ? errors[1] : errors[0];
  if (first.empty()) return exit_success;
  say(with_whole_paths(first, exercise), stderr);
  return exit_not_passed;
}

}  // namespace

fs::path own_tests_program(const Evaluator& evaluator, const Exercise& exercise) {
  return build_own_tests(evaluator, exercise, solution_at_home(exercise), own_tests_of(exercise));
}

std::string errors_in_own_tests(const Evaluator& evaluator, const Exercise& exercise) {
  try {
    if (exercise.problem.empty() && !tests_in(own_tests_of(exercise)).empty())
      own_tests_program(evaluator, exercise);
    return "";
  } catch (const BuildFailure& failure) {
    return failure.message;
  } catch (const InputError& error) {
    return printable(error.what());
  }
}

void add_ctest_build(Program& program) {
  auto [build, of_build] = program.add({"ctest-build", "", {}}, build_target);
  add_text(build, "NAME", "", of_build.name, "The exercise")->required();
  add_text(build, "--own-tests", "FILE", of_build.own_tests, "Write my_tests.cpp's program here");
}

}  // namespace assay
