#pragma once

#include "student/student_state.hpp"

namespace assay {

/// Builds `source` as the exercise's my_tests.cpp with the working copy. Throws BuildFailure.
fs::path build_own_tests(const Invocation& invocation, const Evaluator& evaluator,
                         const Exercise& exercise, const std::string& source);

/// Builds and runs my_tests.cpp on the terminal. Returns the program's exit status, or 1 after
/// saying why it does not compile.
int run_own_tests(const Invocation& invocation, const Exercise& exercise,
                  const std::string& filter);

}  // namespace assay
