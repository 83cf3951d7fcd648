#include "evaluate/evaluator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "compile/advice.hpp"
#include "compile/compiler_call.hpp"
#include "compile/sanitizer_probe.hpp"
#include "compile/unusable_files.hpp"
#include "evaluate/fingerprint.hpp"
#include "evaluate/test_rules.hpp"
#include "results/figures.hpp"
#include "results/results_file.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

Flavor usable(Flavor wanted, const Installation& installation, std::vector<std::string>& notes) {
  const std::string trouble =
      Toolchain(wanted).sanitized() ? sanitizer_trouble(Cache(installation.cache)) : "";
  if (trouble.empty()) return wanted;
  notes.push_back(printable(
      "Sanitizers cannot run here, so memory errors and undefined behaviour may go unnoticed; " +
      lines_of(trouble).front()));
  return Flavor::plain;
}

ExerciseResult result_of(const Exercise& exercise, std::vector<CheckResult> checks) {
  return {.name = printable(exercise.name), .title = exercise.title, .checks = std::move(checks)};
}

ExerciseResult fault_in(const Exercise& exercise, const std::string& message) {
  return result_of(exercise, {{.name = "the exercise can be graded",
                               .max_score = exercise.points,
                               .message = printable(message)}});
}

std::vector<CheckResult> with_commands_to_repeat(std::vector<CheckResult> checks,
                                                 const Exercise& exercise, const Options& options) {
  for (auto& check : checks) {
    // A graded student has only the handout, which cannot repeat a hidden check.
    if (!check.found_fault() || (check.hidden && options.confine)) continue;
    check.again = fmt::format("./assay check {} --seed {}", exercise.name, options.seed);
  }
  return checks;
}

void blame_redefined_type(ExerciseResult& result, const Files& solution) {
  const std::string cause = result.all_passed() ? "" : redefined_type_in(solution);
  if (cause.empty()) return;
  result.notes.push_back(cause);
  for (auto& check : result.checks) {
    if (check.found_fault()) check.hint = cause;
  }
}

bool is_among(const std::vector<CheckResult>& checks, const std::string& name) {
  return std::any_of(checks.begin(), checks.end(), [&](auto& check) { return check.name == name; });
}

std::vector<CheckResult> visible_first(std::vector<CheckResult> checks,
                                       const std::vector<CheckResult>& more) {
  checks.insert(checks.end(), more.begin(), more.end());
  std::stable_partition(checks.begin(), checks.end(), [](auto& check) { return !check.hidden; });
  return checks;
}

double points_of(const std::vector<CheckResult>& checks) {
  return ExerciseResult{.checks = checks}.max_score();
}

}  // namespace

Evaluator::Evaluator(const Installation& installation, Flavor flavor)
    : judge_(installation.judge()),
      builder_(installation, usable(flavor, installation, notes_)),
      suites_(installation, builder_),
      judge_digest_(Digest().add_program(judge_)),
      program_digest_(Digest().add_program(installation.program)) {}

ExerciseResult Evaluator::evaluate(const Exercise& exercise, const Files& solution,
                                   const Options& options) const {
  try {
    const auto listed = list_checks(exercise);
    const Verdicts verdicts = run_all(exercise, listed, solution, options);
    ExerciseResult result =
        result_of(exercise, with_commands_to_repeat(verdicts.checks, exercise, options));
    result.warnings = warnings_in(verdicts.warnings, exercise.name, solution);
    blame_redefined_type(result, solution);
    result.undecided = std::max(0.0, std::round((exercise.points - points_of(listed)) * 1e6) / 1e6);
    return result;
  } catch (const std::exception& fault) {
    return fault_in(exercise, fault.what());
  }
}

ExerciseResult Evaluator::evaluate(const Exercise& exercise, const Solution& solution,
                                   const Options& options) const {
  ExerciseResult result = evaluate(exercise, solution.files, options);
  // The further sources were chosen by their text, which can be wrong. If they break the build, try
  // without.
  if (!solution.further_sources.empty() && result.has(Status::build_failed)) {
    Files fewer = solution.files;
    for (const auto& source : solution.further_sources) fewer.erase(source);
    if (ExerciseResult without = evaluate(exercise, fewer, options);
        without.score() > result.score()) {
      without.notes.push_back(
          printable(joined(solution.further_sources, " and ") +
                    " was left out, since with it the solution does not compile."));
      result = std::move(without);
    }
  }
  result.notes.insert(result.notes.begin(), solution.notes.begin(), solution.notes.end());
  return result;
}

ExerciseResult Evaluator::verdict_on_all(const Exercise& exercise, Status status,
                                         const std::string& message) const {
  try {
    return result_of(exercise, all_with(list_checks(exercise), {status, printable(message)}));
  } catch (const std::exception& fault) {
    return fault_in(exercise, fault.what());
  }
}

std::string Evaluator::fingerprint(const Exercise& exercise, const Files& solution,
                                   std::uint64_t seed) const {
  const Digest circumstances = samples_digest(exercise)
                                   .add(exercise.suite ? suites_.digest(exercise).text() : "")
                                   .add(program_digest_.text())
                                   .add(std::to_string(seed));
  return fingerprint_of(exercise, solution, circumstances);
}

/// The key of the reference's samples. The runner's key is part of it, since counts of steps differ
/// between build flavors.
Digest Evaluator::samples_digest(const Exercise& exercise) const {
  return builder_.checks_digest(exercise)
      .add(builder_.runner_digest(exercise).text())
      .add(judge_digest_.text())
      .add(runner_environment())
      .add(fmt::format("{} {}", exercise.most_steps, exercise.most_heap_mib))
      .add(exercise.reference());
}

Verdicts Evaluator::run_all(const Exercise& exercise, const std::vector<CheckResult>& listed,
                            const Files& solution, const Options& options) const {
  if (const auto obstacle = why_unusable(exercise, solution)) return {all_with(listed, *obstacle)};
  if (!exercise.suite) return run_checks(exercise, solution, options);

  // The checks and the suite run in separate judges. Each must be asked only for names that it
  // knows.
  const auto checks = list_trial_checks(exercise);
  Options of_checks = options;
  Options of_tests = options;
  of_tests.examples_file.clear();
  std::erase_if(of_checks.only, [&](auto& name) { return !is_among(checks, name); });
  std::erase_if(of_tests.only, [&](auto& name) { return is_among(checks, name); });
  Verdicts verdicts;
  if (exercise.has_checks && (options.only.empty() || !of_checks.only.empty()))
    verdicts = run_checks(exercise, solution, of_checks);
  if (!options.only.empty() && of_tests.only.empty()) return verdicts;
  const Verdicts of_suite = suites_.run(exercise, tests_of(exercise), solution, of_tests);
  return {visible_first(verdicts.checks, of_suite.checks), verdicts.warnings + of_suite.warnings};
}

Verdicts Evaluator::run_checks(const Exercise& exercise, const Files& solution,
                               const Options& options) const {
  const auto listed = list_trial_checks(exercise);
  Job job = job_for(exercise, Job::Task::judge, options);
  job.samples_file = samples_file(exercise);
  const TemporaryFolder for_reference;
  if (std::any_of(listed.begin(), listed.end(), [](auto& check) { return check.hidden; }))
    job.reference = reference_setup(exercise, for_reference.path());

  const TemporaryFolder scratch;
  fs::path runner = scratch.path() / "runner";
  try {
    if (!options.confine) {
      runner = runner_for(exercise, solution);
    } else if (const auto failure =
                   builder_.build_runner(exercise, solution, scratch.path(), *options.confine)) {
      throw *failure;
    }
  } catch (const BuildFailure& failure) {
    return {all_with(listed, failure)};
  }
  const fs::path work = scratch.path() / "work";
  job.solution = setup_of(runner, options.confine.value_or(unconfined), work, work);
  job.sources = solution;
  return {call_judge(judge_, job), kept_warnings(runner.parent_path())};
}

std::vector<CheckResult> Evaluator::list_trial_checks(const Exercise& exercise) const {
  if (!exercise.has_checks) return {};
  const fs::path folder = builder_.cache().get_secret(
      exercise.name + "/list", builder_.checks_digest(exercise).add(judge_digest_.text()),
      [&](const fs::path& into) {
        const auto checks = call_judge(judge_, job_for(exercise, Job::Task::list));
        write_file(into / "checks.json", results_json({.exercises = {{.checks = checks}}}));
      });
  return read_results(folder / "checks.json").exercises.at(0).checks;
}

TestList Evaluator::tests_of(const Exercise& exercise) const {
  if (!exercise.suite) return {};
  return suites_.list(exercise, exercise.points - points_of(list_trial_checks(exercise)));
}

std::vector<CheckResult> Evaluator::list_checks(const Exercise& exercise) const {
  exercise.require_usable();
  auto checks = visible_first(list_trial_checks(exercise), as_checks(tests_of(exercise)));
  const double surplus = points_of(checks) - exercise.points;
  if (surplus > 1e-6 || (surplus < -1e-6 && exercise.has_reference())) {
    throw InputError(
        fmt::format("exercises/{}/exercise.toml: points = {}, but the checks are worth {}",
                    exercise.name, points(exercise.points), points(points_of(checks))));
  }
  return checks;
}

fs::path Evaluator::samples_file(const Exercise& exercise) const {
  if (!exercise.has_reference()) return exercise.folder() / "checks" / "samples.json";
  const Digest inputs = samples_digest(exercise);
  return builder_.cache().get_secret(exercise.name + "/samples", inputs, [&](const fs::path& into) {
    Job job = job_for(exercise, Job::Task::record);
    const TemporaryFolder work;
    job.solution = job.reference = reference_setup(exercise, work.path());
    job.sources = exercise.reference();
    job.samples_file = into / "samples.json";
    job.most_steps *= 16;
    for (const auto& check : call_judge(judge_, job)) {
      if (check.status == Status::passed) continue;
      throw InputError(fmt::format("reference/{}: the reference does not pass '{}':\n{}",
                                   exercise.name, check.name, check.message));
    }
  }) / "samples.json";
}

fs::path Evaluator::runner_for(const Exercise& exercise, const Files& solution) const {
  const Digest inputs = builder_.runner_digest(exercise).add(solution);
  // Products with one label are made one at a time, so the label has a part of the key in it.
  const std::string label = exercise.name + "/runners-" + inputs.text().substr(0, 1);
  return builder_.cache().get_secret(label, inputs, [&](const fs::path& into) {
    if (const auto failure = builder_.build_runner(exercise, solution, into, unconfined))
      throw *failure;
  }) / "runner";
}

Job Evaluator::job_for(const Exercise& exercise, Job::Task task, const Options& options) const {
  Job job = common_job(exercise, task, options);
  job.checks_library = builder_.checks_library(exercise);
  return job;
}

RunnerSetup Evaluator::reference_setup(const Exercise& exercise, const fs::path& folder) const {
  try {
    RunnerSetup setup =
        setup_of(runner_for(exercise, exercise.reference()), unconfined, folder, folder);
    // The reference needs no check for use after free, and is quicker if it can reuse freed memory
    // at once.
    add_sanitizer_option(setup, "quarantine_size_mb=0");
    return setup;
  } catch (const BuildFailure& failure) {
    throw InputError("reference/" + exercise.name + ": the reference does not compile:\n" +
                     replaced(failure.message, "exercises/", "reference/"));
  }
}

}  // namespace assay
