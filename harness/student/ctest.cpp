// The two calls that CTest makes. It asks for the tests each time it runs, and a test checks
// again whatever has changed, so it cannot test a stale binary.

#include <fmt/format.h>

#include <algorithm>

#include "cli/describe.hpp"
#include "cli/program.hpp"
#include "cli/progress.hpp"
#include "cli/terminal.hpp"
#include "evaluate/evaluator.hpp"
#include "evaluate/own_tests.hpp"
#include "experiment/runtime.hpp"
#include "results/figures.hpp"
#include "student/commands.hpp"
#include "student/experiments.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

constexpr int exit_skipped = 77;

std::string cmake_string(const std::string& text) {
  return '"' + replaced(replaced(replaced(text, "\\", "\\\\"), "\"", "\\\""), "$", "\\$") + '"';
}

class TestFile {
 public:
  /// CTest starts the program without the launcher, which may have chosen the cache.
  TestFile(const Invocation& invocation, const Course& course)
      : call_{"env",
              "ASSAY_CACHE=" + invocation.installation.cache.string(),
              invocation.installation.program.string(),
              "ctest-run",
              "--course",
              course.root.string()} {}

  static std::string test(const std::string& name, const std::string& labels,
                          const Arguments& call) {
    Arguments words = Arguments{name} + call;
    std::transform(words.begin(), words.end(), words.begin(), cmake_string);
    return fmt::format(
        "add_test({})\nset_tests_properties({} PROPERTIES LABELS {} SKIP_RETURN_CODE {})\n",
        joined(words, " "), words[0], cmake_string(labels), exit_skipped);
  }

  std::string tests_of(const Exercise& exercise, const Evaluator& evaluator) const {
    const std::string& name = exercise.name;
    std::string tests;
    try {
      for (const auto& check : evaluator.recordings().rules(exercise)) {
        const std::string labels =
            name + ";" + name_of(check.kind) + (check.hidden ? ";hidden" : "");
        tests += test(name + ": " + check.name, labels,
                      call_ + Arguments{name, "--check=" + check.name});
      }
    } catch (const InputError&) {
      return test(name + ": the exercise is intact", name, call_ + Arguments{name});
    }
    for (const auto& own : tests_in(own_tests_of(exercise))) {
      tests += test(name + ": my test " + own.name, name + ";mine",
                    call_ + Arguments{name, "--own-test=" + own.filter});
    }
    if (exercise.has_reference())
      tests += test(name + ": the reference passes", name + ";reference",
                    call_ + Arguments{name, "--reference"});
    return tests;
  }

 private:
  Arguments call_;
};

struct ListOptions {
  std::string file;
  std::string verify_with;
};

int list_tests(const Invocation& invocation, const ListOptions& options) {
  const Course course = invocation.course();
  const Evaluator evaluator(invocation.installation);
  const TestFile file(invocation, course);
  std::vector<std::string> tests(course.exercises.size());
  Progress progress("Compiling checks", tests.size());
  in_parallel(tests.size(), available_cores(), [&](std::size_t index) {
    const Exercise& exercise = course.exercises[index];
    tests[index] = !options.verify_with.empty()
                       ? TestFile::test("verify " + exercise.name, "verify",
                                        {options.verify_with, "verify", exercise.name, "--jobs",
                                         "1", "--course", course.root})
                       : file.tests_of(exercise, evaluator);
    progress.advance();
  });
  write_file(options.file, joined(tests, ""));
  return exit_success;
}

struct CTestOptions {
  std::string name;
  Arguments check;  ///< none or one
  std::string own_test;
  bool reference = false;
};

/// CTest counts a skipped test as passed. That suits the instructor's copy, where stubs are to stay
/// unwritten. In a handout they are work to do.
int status_of_unwritten(const Course& course) {
  return course.is_handout() ? exit_not_passed : exit_skipped;
}

int run_test(const Invocation& invocation, const CTestOptions& options) {
  const Course course = invocation.course();
  const Exercise& exercise = course.find(options.name);
  if (!options.own_test.empty()) {
    const int status = run_own_tests(invocation, exercise, options.own_test);
    if (status == experiment::exit_unwritten) return status_of_unwritten(course);
    return status == 0 ? exit_success : exit_not_passed;
  }
  const Evaluator evaluator(invocation.installation);
  // A check's mark can depend on the others, and each CTest test is a process of its own. So the
  // first of them runs all checks, and stores the result for the rest.
  const ExerciseResult result =
      options.reference
          ? evaluator.evaluate(exercise, {exercise.reference()}, {.asks_reference = false})
          : StudentState(invocation.installation, course)
                .current_result(evaluator, exercise, default_seed);
  for (const auto& note : evaluator.notes()) say("Note: " + note);
  if (!options.check.empty() && !result.remarks().empty()) say(describe_remarks(result).substr(1));
  if (options.check.empty() || result.has(Status::grader_error)) {
    if (result.all_passed()) return exit_success;
    say(describe(result));
    return result.has(Status::grader_error) ? exit_fault : exit_not_passed;
  }

  const auto check = std::find_if(result.checks.begin(), result.checks.end(),
                                  [&](auto& one) { return one.name == options.check[0]; });
  if (check == result.checks.end())
    throw GraderFault("no check is named '" + options.check[0] + "'");
  if (check->status == Status::passed) return exit_success;
  say(check->same_as.empty()
          ? check->feedback()
          : fmt::format("As in '{}'.\nTo see it: {}", check->same_as, check->again));
  if (check->cap < 1)
    say(fmt::format("This is not the required method, so the exercise earns at most {} points.",
                    points(check->cap * exercise.points)));
  const bool waits = check->status == Status::not_implemented || check->status == Status::skipped;
  return waits ? status_of_unwritten(course) : exit_not_passed;
}

}  // namespace

void add_ctest_calls(Program& program) {
  auto [list, of_list] = program.add({"ctest-list", "", {}}, list_tests);
  add_text(list, "FILE", "", of_list.file, "Where to write the tests")->required();
  add_text(list, "--verify-with", "PROGRAM", of_list.verify_with,
           "List `verify` of each exercise instead");

  auto [run, of_run] = program.add({"ctest-run", "", {}}, run_test);
  add_text(run, "NAME", "", of_run.name, "The exercise")->required();
  add_repeated(run, "--check", "NAME", of_run.check, "Only this check");
  add_text(run, "--own-test", "FILTER", of_run.own_test, "Instead, this test of my_tests.cpp");
  run.add_flag("--reference", of_run.reference, "Check the reference");
}

}  // namespace assay
