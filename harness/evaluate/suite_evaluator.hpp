#pragma once

#include "compile/suite_builder.hpp"
#include "evaluate/judge_call.hpp"
#include "results/test_list.hpp"

namespace assay {

/// The Evaluator's part for an exercise's tests/. All of it throws InputError for a broken suite.
class SuiteEvaluator {
 public:
  SuiteEvaluator(const Installation& installation, const Builder& builder);

  /// Changes with all that decides a result, except the solution and the seed.
  Digest digest(const Exercise& exercise) const;

  /// The tests that the reference has, and passes. Together they are worth `points`.
  TestList list(const Exercise& exercise, double points) const;
  fs::path samples_file(const Exercise& exercise) const;

  Verdicts run(const Exercise& exercise, const TestList& tests, const Files& solution,
               const Options& options) const;

  /// The cached program with this test, for a trusted solution. Throws BuildFailure.
  BuiltProgram program_for(const Exercise& exercise, const TestList& tests, const ListedTest& test,
                           const Files& solution) const;

 private:
  fs::path recording(const Exercise& exercise) const;
  void record(const Exercise& exercise, const fs::path& into) const;
  Verdicts judge(const Exercise& exercise, const TestList& tests, const Files& solution,
                 const Options& options) const;
  void require_sandbox_suits_tests(const Exercise& exercise, const TestList& tests,
                                   const Confinement& confine) const;

  fs::path judge_;
  const Cache& cache_;
  SuiteBuilder builder_;
};

}  // namespace assay
