#include "evaluate/recordings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "evaluate/fingerprint.hpp"
#include "evaluate/test_rules.hpp"
#include "results/figures.hpp"
#include "statistics/samples_file.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {

std::string account_of_failures(const std::vector<Outcome>& outcomes) {
  std::vector<std::string> names;
  std::string first;
  for (const auto& outcome : outcomes) {
    if (outcome.verdict.status == Status::passed) continue;
    if (names.empty()) first = outcome.verdict.message;
    names.push_back(outcome.check);
  }
  if (names.empty()) return "";
  return fmt::format("{}\n{}\nA [[test]] with leave_out = true in exercise.toml leaves a test out.",
                     shortened(joined(names, ", "), 600), indented(first, 2));
}

Recordings::Recordings(const Builder& builder, fs::path judge)
    : builder_(builder), judge_(std::move(judge)), judge_digest_(Digest().add_program(judge_)) {}

/// The builder's key is part of it, since counts of steps differ between build flavors.
Digest Recordings::digest(const Exercise& exercise) const {
  Digest digest = builder_.digest().add(judge_digest_.text()).add(runner_environment());
  digest.add(Toolchain::for_checks()).add(digest_of_course(exercise).text());
  for (const auto& library : exercise.suite ? Toolchain::test_libraries() : std::vector<fs::path>())
    digest.add_program(library);
  return digest;
}

JudgeReply Recordings::list_of_checks(const Exercise& exercise) const {
  const Digest inputs = builder_.checks_digest(exercise)
                            .add(judge_digest_.text())
                            .add(detail::encoded(exercise.points, exercise.suite.has_value(),
                                                 exercise.has_reference()));
  const fs::path folder =
      builder_.cache().get_secret(exercise.name + "/list", inputs, [&](const fs::path& into) {
        JudgeCall call(builder_, exercise, Job::Task::list);
        call.add_checks();
        write_file(into / "reply", detail::encoded(call.send_to(judge_)));
      });
  return detail::decoded<JudgeReply>(read_file(folder / "reply"));
}

std::vector<CheckRule> Recordings::rules_of_checks(const Exercise& exercise) const {
  return exercise.has_checks ? list_of_checks(exercise).rules : std::vector<CheckRule>();
}

std::string Recordings::trials(const Exercise& exercise) const {
  return exercise.is_class ? list_of_checks(exercise).trials : "";
}

fs::path Recordings::cases(const Exercise& exercise) const {
  return samples_of_checks(exercise).replace_filename("cases.json");
}

TestList Recordings::tests(const Exercise& exercise) const {
  if (!exercise.suite) return {};
  if (!exercise.has_reference()) return read_test_list(exercise.root / exercise.test_list_path());
  TestList tests = read_test_list(suite_recording(exercise) / "tests.json");
  apply_rules(tests, exercise, exercise.points - points_of(rules_of_checks(exercise)));
  return tests;
}

std::vector<CheckRule> Recordings::rules(const Exercise& exercise) const {
  exercise.require_usable();
  auto rules = rules_of_checks(exercise);
  for (auto& rule : as_rules(tests(exercise))) rules.push_back(std::move(rule));
  std::stable_partition(rules.begin(), rules.end(), [](auto& rule) { return !rule.hidden; });
  const double surplus = points_of(rules) - exercise.points;
  if (surplus > 1e-6 || (surplus < -1e-6 && exercise.has_reference())) {
    throw InputError(
        fmt::format("exercises/{}/exercise.toml: points = {}, but the checks are worth {}",
                    exercise.name, points(exercise.points), points(points_of(rules))));
  }
  return rules;
}

fs::path Recordings::samples_of_checks(const Exercise& exercise) const {
  if (!exercise.has_reference()) return exercise.folder() / "checks" / "samples.json";
  const auto record = [&](const fs::path& into) {
    JudgeCall call(builder_, exercise, Job::Task::record);
    call.add_checks();
    call.add_reference(trials(exercise));
    call.job.cases_file = into / "cases.json";
    call.job.solution = call.job.reference;
    call.job.sources = exercise.reference();
    call.job.samples_to_write = into / "samples.json";
    for (const auto& outcome : call.send_to(judge_).outcomes) {
      if (outcome.verdict.status == Status::passed) continue;
      throw InputError(fmt::format("reference/{}: the reference does not pass '{}':\n{}",
                                   exercise.name, outcome.check, outcome.verdict.message));
    }
    record_work(exercise, call);
  };
  return builder_.cache().get_secret(exercise.name + "/samples", digest(exercise), record) /
         "samples.json";
}

/// Judges the reference like any solution, and adds what each check took to its samples.
void Recordings::record_work(const Exercise& exercise, JudgeCall& call) const {
  Job& job = call.job;
  job.task = Job::Task::judge;
  job.most_steps = exercise.most_steps;
  job.time_factor = exercise.time_factor;
  job.explain = false;
  job.samples_to_read = {job.samples_to_write};
  // The two runners must not share a folder, which each empties as it starts.
  call.add_reference(trials(exercise));
  for (const auto& rule : rules_of_checks(exercise)) job.checks.push_back(rule.name);
  RecordedSamples samples = read_samples(job.samples_to_write);
  for (const auto& outcome : call.send_to(judge_).outcomes) {
    if (outcome.verdict.status == Status::passed && outcome.work)
      add_work(samples, outcome.check, *outcome.work);
  }
  write_file(job.samples_to_write, samples_json(samples));
}

fs::path Recordings::samples_of_suite(const Exercise& exercise) const {
  return exercise.has_reference() ? suite_recording(exercise) / "samples.json"
                                  : exercise.root / exercise.test_samples_path();
}

fs::path Recordings::suite_recording(const Exercise& exercise) const {
  const auto record = [&](const fs::path& into) {
    try {
      record_suite(exercise, into);
    } catch (const BuildFailure& failure) {
      throw InputError(fmt::format("reference/{}: the tests do not compile with the reference:\n{}",
                                   exercise.name, failure.message));
    }
  };
  return builder_.cache().get_secret(exercise.name + "/recording", digest(exercise), record);
}

void Recordings::record_suite(const Exercise& exercise, const fs::path& into) const {
  const Solution reference{exercise.reference()};
  SolutionBuild build(builder_, exercise, reference);
  JudgeCall call(builder_, exercise, Job::Task::record);
  for (const auto& program : suite_programs_of(build, {})) {
    if (program.executable.failure) throw *program.executable.failure;
    call.add_program(program);
  }
  call.job.task = Job::Task::list;
  const auto names = call.send_to(judge_).test_names;
  TestList tests;
  for (std::size_t index = 0; index < names.size(); ++index) {
    for (const auto& name : names[index])
      add_test(tests, name, call.job.programs[index].source, exercise);
  }
  if (as_rules(tests).empty()) {
    throw InputError(fmt::format(
        "exercises/{}/tests: no .cpp file here has a test that counts. To count DISABLED_ ones, "
        "set count_disabled = true under [suite].",
        exercise.name));
  }
  call.job.task = Job::Task::record;
  call.add_tests(tests);
  call.job.sources = reference.files;
  call.job.samples_to_write = into / "samples.json";
  if (const auto failures = account_of_failures(call.send_to(judge_).outcomes); !failures.empty())
    throw InputError("reference/" + exercise.name + ": the reference does not pass " + failures);
  fs::copy_file(call.job.test_list_file, into / "tests.json");
}

}  // namespace assay
