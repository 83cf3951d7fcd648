#pragma once

#include "cli/screen.hpp"
#include "student/student_state.hpp"

namespace assay {

/// A row for each exercise with the points that `check` counts and the progress, within 80 columns.
std::vector<Line> overview_of(const Course& course, const std::vector<Exercise>& exercises,
                              const StudentState& state);

}  // namespace assay
