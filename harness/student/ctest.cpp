// The calls that CTest makes. It asks for the tests each time it runs, and a test
// checks again whatever has changed, so it cannot test a stale binary.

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
#include "student/ctest_build.hpp"
#include "student/ctest_run.hpp"
#include "student/experiments.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

std::string cmake_string(const std::string& text) {
  return '"' + replaced(replaced(replaced(text, "\\", "\\\\"), "\"", "\\\""), "$", "\\$") + '"';
}

std::string cmake_test(const std::string& name, const std::string& labels, const Arguments& call) {
  Arguments words = Arguments{name} + call;
  std::transform(words.begin(), words.end(), words.begin(), cmake_string);
  return fmt::format(
      "add_test({})\nset_tests_properties({} PROPERTIES LABELS {} SKIP_RETURN_CODE {})\n",
      joined(words, " "), words[0], cmake_string(labels), exit_skipped);
}

std::string cmake_tests_of(const Exercise& exercise, std::size_t index, const Evaluator& evaluator,
                           const fs::path& script) {
  const std::string& name = exercise.name;
  const auto call = [&](const Arguments& options, const std::string& check = "") {
    return Arguments{"/bin/sh", script} + CTestRun::words_for(index, check) + Arguments{name} +
           options;
  };
  std::string tests;
  try {
    for (const auto& check : evaluator.recordings().rules(exercise)) {
      const std::string labels = name + ";" + name_of(check.kind) + (check.hidden ? ";hidden" : "");
      tests +=
          cmake_test(name + ": " + check.name, labels, call({"--check=" + check.name}, check.name));
    }
  } catch (const InputError&) {
    return cmake_test(name + ": the exercise is intact", name, call({}));
  }
  for (const auto& own : tests_in(own_tests_of(exercise))) {
    tests += cmake_test(name + ": my test " + own.name, name + ";mine",
                        call({"--own-test=" + own.filter}));
  }
  if (exercise.has_reference())
    tests +=
        cmake_test(name + ": the reference passes", name + ";reference", call({"--reference"}));
  return tests;
}

struct ListOptions {
  std::string file;
  std::string verify_with;
};

int list_tests(const Invocation& invocation, const ListOptions& options) {
  const Course course = invocation.course();
  const Evaluator evaluator(invocation.installation);
  const fs::path script = fs::absolute(options.file + ".sh");
  const fs::path runs = fs::absolute(options.file + ".runs");
  fs::remove_all(runs);  // a process id can come again
  // CTest starts the program without the launcher, which may have chosen the cache.
  write_file(script,
             CTestRun::script(
                 runs, {"env", "ASSAY_CACHE=" + invocation.installation.cache.string(),
                        invocation.installation.program, "ctest-run", "--course", course.root}));
  std::vector<std::string> tests(course.exercises.size());
  Progress progress("Compiling checks", tests.size());
  in_parallel(tests.size(), available_cores(), [&](std::size_t index) {
    const Exercise& exercise = course.exercises[index];
    tests[index] = !options.verify_with.empty()
                       ? cmake_test("verify " + exercise.name, "verify",
                                    {options.verify_with, "verify", exercise.name, "--jobs", "1",
                                     "--course", course.root})
                       : cmake_tests_of(exercise, index, evaluator, script);
    progress.advance();
  });
  write_file(options.file, joined(tests, ""));
  return exit_success;
}

/// CTest counts a skipped test as passed. That suits the instructor's copy, where stubs are to stay
/// unwritten. In a handout they are work to do.
int status_of_unwritten(const Course& course) {
  return course.is_handout() ? exit_not_passed : exit_skipped;
}

constexpr char see_summary[] =
    "It does not compile. The error follows the list of tests, and `cmake --build` shows it too.";

int run_own_test(const Evaluator& evaluator, const Course& course, const Exercise& exercise,
                 const std::string& filter, const CTestRun& run) {
  try {
    const int status = run_experiment(
        exercise, {own_tests_program(evaluator, exercise), "--gtest_filter=" + filter});
    if (status == 0) return exit_success;
    if (status == experiment::exit_unwritten) return status_of_unwritten(course);
    run.keep_remark("A test of your own fails. To see why: ./assay test " + exercise.name);
  } catch (const BuildFailure& failure) {
    const std::string text = "Your own tests do not compile:\n" + indented(failure.message, 4);
    run.keep_remark(text);
    say(run.has_summary() ? see_summary : text);
  }
  return exit_not_passed;
}

int run_reference(const Evaluator& evaluator, const Exercise& exercise) {
  const Solution reference{exercise.reference()};
  const Digest inputs = Digest().add(evaluator.fingerprint(exercise, reference, default_seed));
  try {
    evaluator.cache().get_secret(exercise.name + "/passes", inputs, [&](const fs::path& /*into*/) {
      const auto result = evaluator.evaluate(exercise, reference, {.asks_reference = false});
      if (!result.all_passed()) throw result;
    });
    return exit_success;
  } catch (const ExerciseResult& result) {
    say(describe(result));
    return result.has(Status::grader_error) ? exit_fault : exit_not_passed;
  }
}

TestAnswer answer_of(const CheckResult& check, const ExerciseResult& result, const Course& course,
                     const CTestRun& run) {
  if (check.status == Status::passed) return {exit_success, figures_of(check)};
  if (check.status == Status::build_failed && run.has_summary() &&
      check.message == open_checks(result).front().message)
    return {exit_not_passed, see_summary};
  std::string text = result.remarks().empty() ? "" : describe_remarks(result).substr(1) + "\n";
  text += check.same_as.empty()
              ? check.feedback()
              : fmt::format("As in '{}'.\nTo see it: {}", check.same_as, check.again);
  if (check.cap < 1)
    text +=
        fmt::format("\nThis is not the required method, so the exercise earns at most {} points.",
                    points(check.cap * course.find(result.name).points));
  const bool waits = check.status == Status::not_implemented || check.status == Status::skipped;
  return {waits ? status_of_unwritten(course) : exit_not_passed, text};
}

struct CTestOptions {
  std::string name;
  Arguments check;  ///< none or one
  std::string own_test;
  bool reference = false;
  std::string keep_in;
  std::string summary;
};

int run_test(const Invocation& invocation, const CTestOptions& options) {
  if (!options.summary.empty()) {
    say("\n" + CTestRun::summary_of_all(options.summary));
    fs::remove_all(options.summary);
    return exit_success;
  }
  const Course course = invocation.course();
  const Exercise& exercise = course.find(options.name);
  const Evaluator evaluator(invocation.installation);
  const CTestRun run(options.keep_in);
  for (const auto& note : evaluator.notes()) say("Note: " + note);
  if (options.reference) return run_reference(evaluator, exercise);
  if (!options.own_test.empty())
    return run_own_test(evaluator, course, exercise, options.own_test, run);

  // The student's own tests come next, and are linked while the checks run.
  ExerciseResult result;
  in_parallel(run.has_summary() ? 2 : 1, available_cores(), [&](std::size_t part) {
    if (part == 1) return static_cast<void>(errors_in_own_tests(evaluator, exercise));
    result = StudentState(invocation.installation, course)
                 .current_result(evaluator, exercise, default_seed);
  });
  run.keep(result);
  if (options.check.empty() || result.has(Status::grader_error)) {
    if (result.all_passed()) return exit_success;
    say(describe(result));
    return result.has(Status::grader_error) ? exit_fault : exit_not_passed;
  }

  std::optional<TestAnswer> wanted;
  for (const auto& check : result.checks) {
    const TestAnswer answer = answer_of(check, result, course, run);
    run.keep(check.name, answer);
    if (check.name == options.check[0]) wanted = answer;
  }
  if (!wanted) throw GraderFault("no check is named '" + options.check[0] + "'");
  if (!wanted->text.empty()) say(wanted->text);
  return wanted->status;
}

}  // namespace

void add_ctest_calls(Program& program) {
  auto [list, of_list] = program.add({"ctest-list", "", {}}, list_tests);
  add_text(list, "FILE", "", of_list.file, "Where to write the tests")->required();
  add_text(list, "--verify-with", "PROGRAM", of_list.verify_with,
           "List `verify` of each exercise instead");

  auto [run, of_run] = program.add({"ctest-run", "", {}}, run_test);
  add_text(run, "NAME", "", of_run.name, "The exercise");
  add_repeated(run, "--check", "NAME", of_run.check, "Only this check");
  add_text(run, "--own-test", "FILTER", of_run.own_test, "Instead, this test of my_tests.cpp");
  run.add_flag("--reference", of_run.reference, "Check the reference");
  add_text(run, "--keep-in", "DIR", of_run.keep_in, "Leave the other tests' answers here");
  add_text(run, "--summary", "DIR", of_run.summary, "Instead, sum up what a run has left");
}

}  // namespace assay
