#pragma once

#include <cstdint>
#include <optional>

#include "compile/builder.hpp"
#include "course/solution.hpp"
#include "evaluate/judge_call.hpp"
#include "evaluate/suite_evaluator.hpp"

namespace assay {

/// The one path from a solution's files to its result, for check, ctest, grade and verify alike:
/// build a runner, give the judge a job, read its verdicts. Safe for many threads.
class Evaluator {
 public:
  /// Falls back to Flavor::plain where sanitizers cannot run.
  explicit Evaluator(const Installation& installation, Flavor flavor = Flavor::checked);
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;

  bool sanitized() const { return builder_.toolchain().sanitized(); }

  const Builder& builder() const { return builder_; }
  const Cache& cache() const { return builder_.cache(); }

  /// What a reader of the results must know about this machine.
  const std::vector<std::string>& notes() const { return notes_; }

  /// A fault of the course or the machine becomes the status grader_error.
  ExerciseResult evaluate(const Exercise& exercise, const Files& solution,
                          const Options& options) const;
  ExerciseResult evaluate(const Exercise& exercise, const Solution& solution,
                          const Options& options) const;

  /// Every check with one status and message, for a solution that cannot be run.
  ExerciseResult verdict_on_all(const Exercise& exercise, Status status,
                                const std::string& message) const;

  /// Changes with all that decides the result: the files, the seed, the compiler and Assay itself.
  std::string fingerprint(const Exercise& exercise, const Files& solution,
                          std::uint64_t seed) const;

  /// These throw InputError for a broken exercise.
  std::vector<CheckResult> list_checks(const Exercise& exercise) const;
  fs::path samples_file(const Exercise& exercise) const;  ///< of checks/
  TestList tests_of(const Exercise& exercise) const;      ///< with those that do not count

  const SuiteEvaluator& suites() const { return suites_; }

  /// The cached runner of a trusted solution. Throws BuildFailure.
  fs::path runner_for(const Exercise& exercise, const Files& solution) const;

 private:
  Verdicts run_all(const Exercise& exercise, const std::vector<CheckResult>& listed,
                   const Files& solution, const Options& options) const;
  Verdicts run_checks(const Exercise& exercise, const Files& solution,
                      const Options& options) const;
  std::vector<CheckResult> list_trial_checks(const Exercise& exercise) const;
  Digest samples_digest(const Exercise& exercise) const;
  Job job_for(const Exercise& exercise, Job::Task task, const Options& options = {}) const;
  RunnerSetup reference_setup(const Exercise& exercise, const fs::path& folder) const;

  fs::path judge_;
  std::vector<std::string> notes_;
  Builder builder_;
  SuiteEvaluator suites_;
  Digest judge_digest_;
  Digest program_digest_;
};

}  // namespace assay
