#pragma once

#include <string>

#include "results/results.hpp"

namespace assay {

/// Gradescope's results.json. After a grader error it has neither score nor tests, so that
/// Gradescope has nothing to record as a grade.
std::string gradescope_json(const Results& graded);

}  // namespace assay
