// The two calls that CTest makes. It asks for the tests each time it runs, and each test builds
// what has changed, so it cannot test a stale binary.

#include <fmt/format.h>

#include <algorithm>

#include "cli/describe.hpp"
#include "cli/progress.hpp"
#include "cli/terminal.hpp"
#include "evaluate/evaluator.hpp"
#include "results/figures.hpp"
#include "student/commands.hpp"
#include "student/notebook.hpp"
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
  TestFile(const Invocation& invocation, const Course& course)
      : call_{invocation.installation.program.string(), "ctest-run", "--course",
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
      for (const auto& check : evaluator.list_checks(exercise)) {
        const std::string labels = name + ";" + check.kind + (check.hidden ? ";hidden" : "");
        tests += test(name + ": " + check.name, labels,
                      call_ + Arguments{name, "--check=" + check.name});
      }
    } catch (const InputError&) {
      return test(name + ": the exercise is intact", name, call_ + Arguments{name});
    }
    if (exercise.has_reference())
      tests += test(name + ": the reference passes", name + ";reference",
                    call_ + Arguments{name, "--reference"});
    return tests;
  }

 private:
  Arguments call_;
};

int list_tests(const Invocation& invocation) {
  const Course course = invocation.course();
  const Evaluator evaluator(invocation.installation);
  const TestFile file(invocation, course);
  std::vector<std::string> tests(course.exercises.size());
  Progress progress("Compiling checks", tests.size());
  in_parallel(tests.size(), available_cores(), [&](std::size_t index) {
    const Exercise& exercise = course.exercises[index];
    tests[index] = invocation.has("--verify-with")
                       ? TestFile::test("verify " + exercise.name, "verify",
                                        {invocation.text("--verify-with"), "verify", exercise.name,
                                         "--jobs", "1", "--course", course.root})
                       : file.tests_of(exercise, evaluator);
    progress.advance();
  });
  write_file(invocation.text("FILE"), joined(tests, ""));
  return exit_success;
}

/// Each test is a process of its own, so only a run of all checks can tell. One such run serves
/// all.
std::string first_with_fault_of(const CheckResult& check, const Exercise& exercise,
                                const Invocation& invocation, const Evaluator& evaluator) {
  const Notebook notebook(invocation.installation, exercise.root);
  for (const auto& other : notebook.current_result(evaluator, exercise, default_seed).checks) {
    if (other.name == check.name) return other.same_as;
  }
  return "";
}

int run_test(const Invocation& invocation) {
  const Course course = invocation.course();
  const Exercise& exercise = course.find(invocation.text("NAME"));
  const Evaluator evaluator(invocation.installation);
  const Solution solution =
      invocation.has("--reference") ? Solution{exercise.reference()} : solution_at_home(exercise);
  const ExerciseResult result =
      evaluator.evaluate(exercise, solution, {.only = invocation.all("--check")});
  for (const auto& note : evaluator.notes()) say("Note: " + note);
  if (invocation.has("--check") && !result.remarks().empty())
    say(describe_remarks(result).substr(1));
  if (result.all_passed()) return exit_success;
  if (!invocation.has("--check") || result.has(Status::grader_error)) {
    say(describe(result));
    return result.has(Status::grader_error) ? exit_fault : exit_not_passed;
  }

  const auto check = std::find_if(result.checks.begin(), result.checks.end(), [&](auto& one) {
    return one.name == invocation.text("--check");
  });
  if (check == result.checks.end()) throw InputError("there is no such check");
  if (check->status == Status::passed) return exit_success;
  const std::string earlier =
      check->found_fault() ? first_with_fault_of(*check, exercise, invocation, evaluator) : "";
  say(earlier.empty() ? check->feedback()
                      : fmt::format("As in '{}'.\nTo see it: {}", earlier, check->again));
  if (check->cap < 1)
    say(fmt::format("This is not the required method, so the exercise earns at most {} points.",
                    points(check->cap * exercise.points)));
  // In the instructor's copy an unwritten stub is as it should be. In a handout it is work to do.
  const bool waits = check->status == Status::not_implemented || check->status == Status::skipped;
  const bool excused = waits && (!course.is_handout() || !result.has(Status::not_implemented));
  return excused ? exit_skipped : exit_not_passed;
}

}  // namespace

Subcommand ctest_list_command() {
  return {"ctest-list",
          "",
          {{"FILE", Option::required, "Where to write the tests"},
           {"--verify-with", Option::optional, ""}},
          {},
          list_tests};
}

Subcommand ctest_run_command() {
  return {"ctest-run",
          "",
          {{"NAME", Option::required, "The exercise"},
           {"--check", Option::optional, ""},
           {"--reference", Option::flag, ""}},
          {},
          run_test};
}

}  // namespace assay
