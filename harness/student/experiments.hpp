#pragma once

#include "student/student_state.hpp"

namespace assay {

/// Runs a student's own program on the terminal, in the exercise's folder, and with a stack as
/// large as the checks have. Returns its exit status.
int run_experiment(const Exercise& exercise, const Arguments& call);

}  // namespace assay
