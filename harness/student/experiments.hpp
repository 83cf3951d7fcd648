#pragma once

#include "student/student_state.hpp"

namespace assay {

/// Builds and runs my_tests.cpp on the terminal. Returns the program's exit status, or 1 after
/// saying why it does not compile.
int run_own_tests(const Invocation& invocation, const Exercise& exercise,
                  const std::string& filter);

}  // namespace assay
