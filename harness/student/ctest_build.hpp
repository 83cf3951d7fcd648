#pragma once

#include "evaluate/evaluator.hpp"

namespace assay {

/// The program of the student's my_tests.cpp. Throws BuildFailure.
fs::path own_tests_program(const Evaluator& evaluator, const Exercise& exercise);

/// Builds that program if it has any test. Returns the errors, or "".
std::string errors_in_own_tests(const Evaluator& evaluator, const Exercise& exercise);

}  // namespace assay
