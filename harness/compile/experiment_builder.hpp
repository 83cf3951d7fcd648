#pragma once

#include "compile/builder.hpp"

namespace assay {

/// Compiles a student's own `main` or tests with a solution, with the flags that grading uses.
/// The programs run without a judge or a sandbox, and are never graded.
class ExperimentBuilder {
 public:
  ExperimentBuilder(const Installation& installation, const Builder& builder);

  /// `own` are the student's files, by path from the exercise's folder. `start` is the one with the
  /// `main`, or my_tests.cpp. Returns the cached program, or throws BuildFailure.
  fs::path build(const Exercise& exercise, const Files& solution, const Files& own,
                 const std::string& start) const;

 private:
  class Build;

  fs::path runtime(const std::string& source, const Arguments& flags) const;
  fs::path precompiled(const Arguments& compiler, const std::string& text) const;

  const Builder& builder_;
  Files sources_;  ///< experiment/
};

}  // namespace assay
