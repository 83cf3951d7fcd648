#pragma once

#include "compile/solution_build.hpp"

// Which units make up each kind of program. All of these throw BuildFailure if the solution's own
// files do not compile.
namespace assay {

/// The runner for an exercise's checks/. For a class, the judge has written the `trials`.
Executable runner_of(SolutionBuild& build, const std::string& trials);

/// One file with tests, linked with the suite's helper files and the solution.
struct SuiteProgram {
  std::string source;
  Executable executable;
  Files data;  ///< what a test finds in its working folder
};

/// Each file with tests becomes a program of its own, since such files often each have a `main` and
/// helpers of the same names. If `sources` is empty, it finds out which files those are.
std::vector<SuiteProgram> suite_programs_of(SolutionBuild& build, std::vector<std::string> sources);

/// The cached program that runs from `start`: a student's or the course's file with a `main`, or
/// my_tests.cpp. It runs without a judge, and is never graded. Throws BuildFailure.
fs::path experiment_of(const Builder& builder, const Exercise& exercise, const Solution& solution,
                       const std::string& start);

}  // namespace assay
