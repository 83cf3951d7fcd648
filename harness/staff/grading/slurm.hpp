#pragma once

#include "process/process.hpp"
#include "staff/grading/class_grader.hpp"

namespace assay {

/// Submits one job array for the students who are not graded yet, and waits for it. Each task runs
/// `call` with `--task I --tasks N` added. A lost task leaves its students ungraded.
void grade_on_slurm(const ClassGrader& class_grader, const Arguments& call, unsigned cores,
                    const fs::path& out);

}  // namespace assay
