#include "evaluate/suite_evaluator.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "evaluate/fingerprint.hpp"
#include "evaluate/test_rules.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

Arguments programs_of(const TestList& tests) {
  Arguments programs;
  for (const auto& test : tests) {
    if (programs.empty() || programs.back() != test.program) programs.push_back(test.program);
  }
  return programs;
}

/// A sandboxed test may write only below its runner's folder. Any other gets folders in `spare`.
TestProgram prepared(const BuiltProgram& built, const std::optional<Confinement>& confine,
                     const fs::path& spare) {
  TestProgram program{.source = built.source, .data = {built.data.begin(), built.data.end()}};
  if (built.failure) {
    program.not_built = {built.failure->message, built.failure->file, built.failure->line};
    return program;
  }
  const fs::path scratch = confine ? built.runner.parent_path() : spare;
  program.runner =
      setup_of(built.runner, confine.value_or(unconfined), scratch / "work", scratch / "temporary");
  return program;
}

std::vector<std::string> test_names_in(const TestProgram& program) {
  const fs::path list = fs::path(program.runner.temporary_folder) / "names";
  write_files(program.runner.folder, {program.data.begin(), program.data.end()});
  const Ending ending =
      run({program.runner.command, program.runner.folder,
           program.runner.environment + Arguments{"ASSAY_LIST_TESTS=" + list.string()}},
          {.cpu_seconds = 60, .asleep_seconds = 60});
  if (!fs::exists(list)) {
    throw InputError(fmt::format("{}: with the reference, this ends before RUN_ALL_TESTS.\n{}",
                                 program.source, shortened(ending.output, 1000)));
  }
  auto names = lines_of(read_file(list));
  fs::remove(list);
  if (names.empty()) throw InputError(program.source + ": none of its tests is instantiated");
  return names;
}

/// Empty if all passed.
std::string account_of_failures(const std::vector<CheckResult>& checks) {
  std::vector<std::string> names;
  std::string first;
  for (const auto& check : checks) {
    if (check.status == Status::passed) continue;
    if (names.empty()) first = check.message;
    names.push_back(check.name);
  }
  if (names.empty()) return "";
  return fmt::format("{}\n{}\nA [[test]] with leave_out = true in exercise.toml leaves a test out.",
                     shortened(joined(names, ", "), 600), indented(first, 2));
}

/// A graded result can reach the student in many formats, so it keeps nothing that a hidden test
/// said or printed.
void withhold_details(CheckResult& check) {
  if (check.status == Status::skipped) return;
  check.message =
      check.status == Status::passed ? "" : "This test is hidden, and so is its output.";
  check.same_as.clear();
  check.file.clear();
  check.line = 0;
  check.measurements.clear();
}

}  // namespace

SuiteEvaluator::SuiteEvaluator(const Installation& installation, const Builder& builder)
    : judge_(installation.judge()), cache_(builder.cache()), builder_(installation, builder) {}

Digest SuiteEvaluator::digest(const Exercise& exercise) const {
  return builder_.digest()
      .add(fingerprint_of(exercise, {}))
      .add_program(judge_)
      .add(runner_environment());
}

TestList SuiteEvaluator::list(const Exercise& exercise, double points) const {
  if (!exercise.has_reference()) return read_test_list(exercise.root / exercise.test_list_path());
  TestList tests = read_test_list(recording(exercise) / "tests.json");
  apply_rules(tests, exercise, points);
  return tests;
}

fs::path SuiteEvaluator::samples_file(const Exercise& exercise) const {
  return exercise.has_reference() ? recording(exercise) / "samples.json"
                                  : exercise.root / exercise.test_samples_path();
}

fs::path SuiteEvaluator::recording(const Exercise& exercise) const {
  return cache_.get_secret(exercise.name + "/recording", digest(exercise), [&](auto& into) {
    try {
      record(exercise, into);
    } catch (const BuildFailure& failure) {
      throw InputError(fmt::format("reference/{}: the tests do not compile with the reference:\n{}",
                                   exercise.name, failure.message));
    }
  });
}

void SuiteEvaluator::record(const Exercise& exercise, const fs::path& into) const {
  const TemporaryFolder folder;
  Job job = common_job(exercise, Job::Task::record, {});
  job.sources = exercise.reference();
  job.most_steps *= 16;
  job.test_list_file = into / "tests.json";
  job.samples_file = into / "samples.json";
  TestList tests;
  for (const auto& built : builder_.build(exercise, job.sources, {}, std::nullopt).programs) {
    if (built.failure) throw *built.failure;
    job.programs.push_back(prepared(built, std::nullopt, folder.path()));
    for (const auto& name : test_names_in(job.programs.back()))
      add_test(tests, name, built.source, exercise);
  }
  if (as_checks(tests).empty()) {
    throw InputError(
        fmt::format("exercises/{}/tests: no .cpp file here has a test that counts", exercise.name));
  }
  write_file(job.test_list_file, test_list_json(tests));
  if (const auto failures = account_of_failures(call_judge(judge_, job)); !failures.empty())
    throw InputError("reference/" + exercise.name + ": the reference does not pass " + failures);
}

Verdicts SuiteEvaluator::judge(const Exercise& exercise, const TestList& tests,
                               const Files& solution, const Options& options) const {
  try {
    const BuiltSuite built =
        builder_.build(exercise, solution, programs_of(tests), options.confine);
    const TemporaryFolder folder;
    Job job = common_job(exercise, Job::Task::judge, options);
    job.sources = solution;
    job.samples_file = samples_file(exercise);
    job.test_list_file = folder.path() / "tests.json";
    write_file(job.test_list_file, test_list_json(tests));
    for (const auto& program : built.programs)
      job.programs.push_back(prepared(program, options.confine, folder.path()));
    return {call_judge(judge_, job), built.warnings};
  } catch (const BuildFailure& failure) {
    return {all_with(as_checks(tests), failure)};
  }
}

Verdicts SuiteEvaluator::run(const Exercise& exercise, const TestList& tests, const Files& solution,
                             const Options& options) const {
  if (as_checks(tests).empty()) return {};
  Verdicts verdicts = judge(exercise, tests, solution, options);
  auto& checks = verdicts.checks;
  const auto any = [&](auto holds) { return std::any_of(checks.begin(), checks.end(), holds); };
  // Only the first test that leaks is charged, and only a run of all can tell which that is.
  if (!options.only.empty() && any([](auto& check) { return check.kind == CheckKind::memory; })) {
    Options all = options;
    all.only.clear();
    checks = judge(exercise, tests, solution, all).checks;
  }
  if (!options.confine) return verdicts;
  if (exercise.has_reference() && any([](auto& check) { return check.found_fault(); }))
    require_sandbox_suits_tests(exercise, tests, *options.confine);
  for (auto& check : checks) {
    if (check.hidden) withhold_details(check);
  }
  return verdicts;
}

/// Runs the reference in the sandbox. If a test needs what the sandbox forbids, that must be a
/// grader error and not the student's fault.
void SuiteEvaluator::require_sandbox_suits_tests(const Exercise& exercise, const TestList& tests,
                                                 const Confinement& confine) const {
  const TemporaryFolder folder;
  Arguments method = confine({.scratch = folder.path()});
  if (method.empty()) return;
  // The sandbox's option names identify its method. Their values are paths that change with each
  // run, so they stay out of the key.
  std::erase_if(method, [](const std::string& word) { return !word.starts_with("--"); });
  cache_.get_secret(exercise.name + "/confined", digest(exercise).add(method), [&](auto& /*into*/) {
    auto checks =
        judge(exercise, tests, exercise.reference(), {.explain = false, .confine = confine}).checks;
    for (auto& check : checks) {
      if (check.hidden) withhold_details(check);
    }
    if (const auto failures = account_of_failures(checks); !failures.empty())
      throw InputError("in this sandbox even the reference does not pass " + failures);
  });
}

BuiltProgram SuiteEvaluator::program_for(const Exercise& exercise, const TestList& tests,
                                         const ListedTest& test, const Files& solution) const {
  const BuiltSuite built = builder_.build(exercise, solution, programs_of(tests), std::nullopt);
  const auto program = std::find_if(built.programs.begin(), built.programs.end(),
                                    [&](auto& one) { return one.source == test.program; });
  if (program->failure) throw *program->failure;
  return *program;
}

}  // namespace assay
