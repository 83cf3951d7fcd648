#include "evaluate/evaluator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "compile/advice.hpp"
#include "compile/sanitizer_probe.hpp"
#include "course/unused_files.hpp"
#include "evaluate/fingerprint.hpp"
#include "results/score.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

using Rules = std::vector<CheckRule>;

constexpr char out_of_time[] = "The time for grading ran out before all checks had ended.";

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

const CheckRule& rule_named(const std::string& name, const Rules& rules) {
  return *std::find_if(rules.begin(), rules.end(), [&](auto& rule) { return rule.name == name; });
}

Outcome outcome_without_run(const std::string& check, const BuildFailure& failure) {
  return {check, {failure.status, failure.message, failure.file, failure.line}};
}

std::vector<Outcome> outcomes_without_run(const Rules& rules, const BuildFailure& failure) {
  std::vector<Outcome> outcomes;
  for (const auto& rule : rules) outcomes.push_back(outcome_without_run(rule.name, failure));
  return outcomes;
}

/// The checks that have no outcome yet count as timed out.
std::vector<Outcome> cut_short(std::vector<Outcome> outcomes, const Rules& rules,
                               SolutionBuild& build) {
  build.add_doubt(out_of_time);
  for (const auto& rule : rules) {
    if (outcome_of(rule.name, outcomes) == nullptr)
      outcomes.push_back({rule.name, {Status::timeout, out_of_time}});
  }
  return outcomes;
}

void add_checks(JudgeCall& call, SolutionBuild& build, const Rules& checks,
                const Recordings& recordings) {
  const Exercise& exercise = build.exercise();
  const std::string trials = recordings.trials(exercise);
  const Executable runner = runner_of(build, trials);
  if (runner.failure) {
    call.job.settled = outcomes_without_run(checks, *runner.failure);
  } else {
    call.add_runner(runner.file);
  }
  call.add_checks();
  if (std::any_of(checks.begin(), checks.end(), [](auto& rule) { return rule.hidden; }))
    call.add_reference(trials);
  call.job.samples_to_read.push_back(recordings.samples_of_checks(exercise));
  if (exercise.is_class) call.job.cases_file = recordings.cases(exercise);
}

void add_suite(JudgeCall& call, SolutionBuild& build, const TestList& tests) {
  for (const auto& program : suite_programs_of(build, programs_of(tests))) {
    const auto& failure = program.executable.failure;
    for (const auto& test : tests) {
      if (failure && test.program == program.source)
        call.job.settled.push_back(outcome_without_run(test.name, *failure));
    }
    if (!failure) call.add_program(program);
  }
  call.add_tests(tests);
}

/// The check on leaks runs no case of its own, so it comes with the checks whose leaks it pays for.
Rules chosen(Rules rules, const std::vector<std::string>& only) {
  const auto is_named = [&](const CheckRule& rule) {
    return only.empty() || std::count(only.begin(), only.end(), rule.name) > 0;
  };
  const bool has_leak_check = std::any_of(rules.begin(), rules.end(), [&](const CheckRule& rule) {
    return rule.is_on_leaks() && is_named(rule);
  });
  std::erase_if(rules, [&](const CheckRule& rule) {
    return !is_named(rule) && !(has_leak_check && !rule.hidden && !rule.in_suite);
  });
  return rules;
}

/// A graded result can reach the student in many formats, so it keeps nothing that a suite's hidden
/// test said or printed.
void withhold_hidden_tests(const Rules& rules, std::vector<Outcome>& outcomes) {
  const auto withhold = [](Verdict& verdict) {
    if (verdict.status == Status::passed || verdict.status == Status::skipped) return;
    verdict = {verdict.status, "This test is hidden, and so is its output.", "", 0, verdict.hint};
  };
  for (Outcome& outcome : outcomes) {
    const CheckRule& rule = rule_named(outcome.check, rules);
    if (!rule.hidden || !rule.in_suite) continue;
    withhold(outcome.verdict);
    if (outcome.leak) withhold(*outcome.leak);
    outcome.measurements.clear();
  }
}

/// A starter that does nothing may well pass a test of an empty structure. One that passes all is
/// the instructor's solution, lying where the starter belongs.
void withhold_points_of_starter(std::vector<Outcome>& outcomes) {
  const auto passes = [](const Outcome& outcome) {
    return outcome.verdict.status == Status::passed;
  };
  if (std::all_of(outcomes.begin(), outcomes.end(), passes)) return;
  for (Outcome& outcome : outcomes) {
    if (!passes(outcome)) continue;
    outcome = {outcome.check, {Status::not_implemented, "The untouched starter earns nothing."}};
  }
}

/// What was cut out may be something that only has to compile, and that no test runs.
void doubt_cuts_that_cost_nothing(SolutionBuild& build, const Job& job, const TestList& tests,
                                  const std::vector<Outcome>& outcomes) {
  for (const auto& program : job.programs) {
    const auto pays = [&](const ListedTest& test) {
      const Outcome* outcome = outcome_of(test.name, outcomes);
      return test.program == program.source && test.excluded.empty() &&
             (outcome == nullptr || outcome->verdict.status != Status::passed);
    };
    if (program.first_cut.empty() || std::any_of(tests.begin(), tests.end(), pays)) continue;
    const bool is_hidden = program.source.starts_with("reference/");
    const std::string error = program.first_cut.substr(program.first_cut.find('\n'));
    build.add_doubt("A part of " + file_name_of(program.source) +
                    " does not compile with this solution, though no test runs that part." +
                    (is_hidden ? "" : error));
  }
}

void add_remarks(ExerciseResult& result, const SolutionBuild& build, const Solution& solution) {
  const Files used = build.used();
  const Remarks remarks =
      remarks_on_files(build.exercise(), solution, used, result.has(Status::build_failed));
  result.notes = solution.notes + build.notes() + remarks.notes;
  result.doubts = build.doubts() + remarks.doubts;
  result.warnings = warnings_in(build.warnings(), build.exercise().name, used);
  for (const auto& file : used)
    result.sources.emplace_back(file.first, solution.origin_of(file.first));
  const std::string cause = result.all_passed() ? "" : redefined_type_in(used);
  if (!cause.empty()) result.notes.push_back(cause);
  for (auto& check : result.checks) {
    if (check.found_fault() && !cause.empty()) check.hint = cause;
    if (check.excused)
      result.notes.push_back(fmt::format(
          "'{}' counts as passed, since the reference fails it too with this seed.", check.name));
  }
}

void add_commands_to_repeat(ExerciseResult& result, const Options& options) {
  for (auto& check : result.checks) {
    // A graded student has only the handout, which cannot repeat a hidden check.
    if (!check.found_fault() || (check.hidden && options.confine)) continue;
    check.again = fmt::format("./assay check {} --seed {}", result.name, options.seed);
  }
}

}  // namespace

Evaluator::Evaluator(const Installation& installation, Flavor flavor)
    : judge_(installation.judge()),
      builder_(installation, usable(flavor, installation, notes_)),
      recordings_(builder_, judge_),
      program_digest_(Digest().add_program(installation.program)) {}

ExerciseResult Evaluator::evaluate(const Exercise& exercise, const Solution& solution,
                                   const Options& options) const {
  try {
    const Rules all = recordings_.rules(exercise);
    const Rules rules = chosen(all, options.only);
    SolutionBuild build(builder_, exercise, solution, options.confine);
    Outcomes outcomes;
    try {
      run(build, rules, options, outcomes);
    } catch (const GraderFault&) {
      if (!Deadline::has_passed()) throw;
      outcomes = cut_short(outcomes, rules, build);
    }
    if (solution.is_starter && build.used().size() == solution.files.size())
      withhold_points_of_starter(outcomes);
    if (options.confine) withhold_hidden_tests(rules, outcomes);

    ExerciseResult result = result_of(exercise, score(rules, outcomes));
    result.undecided = std::max(0.0, std::round((exercise.points - points_of(all)) * 1e6) / 1e6);
    add_remarks(result, build, solution);
    for (const Outcome& outcome : outcomes) {
      if (!outcome.note.empty()) result.notes.push_back(outcome.note);
    }
    add_commands_to_repeat(result, options);
    return result;
  } catch (const std::exception& fault) {
    if (Deadline::has_passed() && dynamic_cast<const Interrupted*>(&fault) != nullptr) {
      ExerciseResult result = verdict_on_all(exercise, Status::timeout, out_of_time);
      result.doubts = {out_of_time};
      return result;
    }
    return fault_in(exercise, fault.what());
  }
}

ExerciseResult Evaluator::verdict_on_all(const Exercise& exercise, Status status,
                                         const std::string& message) const {
  try {
    const Rules rules = recordings_.rules(exercise);
    return result_of(exercise,
                     score(rules, outcomes_without_run(rules, {status, printable(message)})));
  } catch (const std::exception& fault) {
    return fault_in(exercise, fault.what());
  }
}

std::string Evaluator::fingerprint(const Exercise& exercise, const Solution& solution,
                                   std::uint64_t seed) const {
  Digest all = recordings_.digest(exercise).add(program_digest_.text()).add(std::to_string(seed));
  return with_solution(all, solution).text();
}

/// If it throws, `outcomes` has those that were decided.
void Evaluator::run(SolutionBuild& build, const Rules& rules, const Options& options,
                    Outcomes& outcomes) const {
  const Exercise& exercise = build.exercise();
  Rules checks = rules;
  std::erase_if(checks, [](const CheckRule& rule) { return rule.in_suite; });
  JudgeCall call(builder_, exercise, Job::Task::judge, options);
  Job& job = call.job;
  for (const auto& rule : rules) job.checks.push_back(rule.name);
  TestList tests;
  try {
    if (!checks.empty()) add_checks(call, build, checks, recordings_);
    if (checks.size() < rules.size()) {
      tests = recordings_.tests(exercise);
      add_suite(call, build, tests);
      job.samples_to_read.push_back(recordings_.samples_of_suite(exercise));
    }
  } catch (const BuildFailure& failure) {
    outcomes = outcomes_without_run(rules, failure);
    return;
  }
  job.sources = build.used();

  try {
    outcomes = call.send_to(judge_).outcomes;
  } catch (const Interrupted&) {
    outcomes = call.outcomes_so_far();
    throw;
  }
  doubt_cuts_that_cost_nothing(build, job, tests, outcomes);
  if (!options.asks_reference || !exercise.has_reference()) return;
  excuse_what_the_reference_fails(call, exercise, rules, outcomes);
  const auto shows_its_fault = [](const Outcome& one) { return shows_fault(one.verdict.status); };
  if (options.confine && std::any_of(outcomes.begin(), outcomes.end(), shows_its_fault))
    require_sandbox_suits_tests(exercise, rules, *options.confine);
}

/// The checks that were skipped for an excused one then get their turn, so the judge runs again.
void Evaluator::excuse_what_the_reference_fails(JudgeCall& call, const Exercise& exercise,
                                                const Rules& rules, Outcomes& outcomes) const {
  const std::size_t settled_before = call.job.settled.size();
  for (Outcome& outcome : outcomes) {
    const bool failed = shows_fault(outcome.verdict.status);
    if ((!failed && !outcome.leak) || outcome_of(outcome.check, call.job.settled)) continue;
    const Outcome theirs =
        outcome_of_reference(exercise, rule_named(outcome.check, rules), call.job.seed);
    if (theirs.leak) outcome.leak.reset();
    if (failed && shows_fault(theirs.verdict.status))
      call.job.settled.push_back(
          {.check = outcome.check, .verdict = {Status::passed}, .excused = true});
  }
  if (call.job.settled.size() == settled_before) return;
  outcomes = call.send_to(judge_).outcomes;
  excuse_what_the_reference_fails(call, exercise, rules, outcomes);
}

Outcome Evaluator::outcome_of_reference(const Exercise& exercise, const CheckRule& rule,
                                        std::uint64_t seed) const {
  const Solution reference{exercise.reference()};
  const Digest inputs = recordings_.digest(exercise).add(std::to_string(seed)).add(rule.name);
  const std::string label = exercise.name + "/outcomes-" + inputs.text().substr(0, 1);
  const fs::path folder = cache().get_secret(label, inputs, [&](const fs::path& into) {
    SolutionBuild build(builder_, exercise, reference);
    Outcomes outcomes;
    run(build, {rule}, {.seed = seed, .explain = false, .asks_reference = false}, outcomes);
    if (outcomes.empty() || outcomes[0].verdict.status == Status::grader_error)
      throw GraderFault("the reference could not be run on '" + rule.name + "'");
    write_file(into / "outcome", detail::encoded(outcomes[0]));
  });
  return detail::decoded<Outcome>(read_file(folder / "outcome"));
}

/// Runs the reference in the sandbox. If a suite's test needs what the sandbox forbids, that must
/// be a grader error and not the student's fault.
void Evaluator::require_sandbox_suits_tests(const Exercise& exercise, Rules rules,
                                            const Confinement& confine) const {
  std::erase_if(rules, [](const CheckRule& rule) { return !rule.in_suite; });
  if (rules.empty()) return;
  const TemporaryFolder folder;
  Arguments method = confine({.scratch = folder.path()});
  if (method.empty()) return;
  // The sandbox's option names identify its method. Their values are paths that change with each
  // run, so they stay out of the key.
  std::erase_if(method, [](const std::string& word) { return !word.starts_with("--"); });
  const Digest inputs = recordings_.digest(exercise).add(method);
  cache().get_secret(exercise.name + "/confined", inputs, [&](const fs::path& /*into*/) {
    const Solution reference{exercise.reference()};
    SolutionBuild build(builder_, exercise, reference, confine);
    Outcomes outcomes;
    run(build, rules, {.explain = false, .asks_reference = false, .confine = confine}, outcomes);
    // With this seed the reference may fail outside the sandbox too.
    std::erase_if(outcomes, [&](const Outcome& one) {
      return !shows_fault(one.verdict.status) ||
             shows_fault(outcome_of_reference(exercise, rule_named(one.check, rules), default_seed)
                             .verdict.status);
    });
    withhold_hidden_tests(rules, outcomes);
    if (const auto failures = account_of_failures(outcomes); !failures.empty())
      throw InputError("in this sandbox even the reference does not pass " + failures);
  });
}

}  // namespace assay
