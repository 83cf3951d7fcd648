#pragma once

#include "evaluate/recordings.hpp"

namespace assay {

/// The one path from a solution's files to its result, for check, ctest, grade and verify alike:
/// build, run, score. Safe for many threads.
class Evaluator {
 public:
  /// Falls back to Flavor::plain where sanitizers cannot run.
  explicit Evaluator(const Installation& installation, Flavor flavor = Flavor::checked);
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;

  bool sanitized() const { return builder_.toolchain().sanitized(); }

  const Builder& builder() const { return builder_; }
  const Cache& cache() const { return builder_.cache(); }
  const Recordings& recordings() const { return recordings_; }

  /// What a reader of the results must know about this machine.
  const std::vector<std::string>& notes() const { return notes_; }

  /// A fault of the course or the machine becomes the status grader_error.
  ExerciseResult evaluate(const Exercise& exercise, const Solution& solution,
                          const Options& options) const;

  /// Every check with one status and message, for a solution that cannot be run.
  ExerciseResult verdict_on_all(const Exercise& exercise, Status status,
                                const std::string& message) const;

  /// Changes with all that decides the result: the files, the seed, the compiler and Assay itself.
  std::string fingerprint(const Exercise& exercise, const Solution& solution,
                          std::uint64_t seed) const;

 private:
  using Rules = std::vector<CheckRule>;
  using Outcomes = std::vector<Outcome>;

  void run(SolutionBuild& build, const Rules& rules, const Options& options,
           Outcomes& outcomes) const;
  void excuse_what_the_reference_fails(JudgeCall& call, const Exercise& exercise,
                                       const Rules& rules, Outcomes& outcomes) const;
  Outcome outcome_of_reference(const Exercise& exercise, const CheckRule& rule,
                               std::uint64_t seed) const;
  void require_sandbox_suits_tests(const Exercise& exercise, Rules rules,
                                   const Confinement& confine) const;

  fs::path judge_;
  std::vector<std::string> notes_;
  Builder builder_;
  Recordings recordings_;
  Digest program_digest_;
};

}  // namespace assay
