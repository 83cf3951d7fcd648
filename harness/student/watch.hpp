#pragma once

#include <vector>

#include "student/notebook.hpp"

namespace assay {

/// Checks the first exercise that does not pass, then each one that is saved, and moves on when one
/// passes. Returns when all do.
void watch(const std::vector<Exercise>& exercises, const Evaluator& evaluator,
           const Notebook& notebook, std::uint64_t seed);

}  // namespace assay
