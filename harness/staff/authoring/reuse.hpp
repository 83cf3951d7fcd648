#pragma once

#include "evaluate/evaluator.hpp"

namespace assay {

/// Evaluates a trusted solution with no check excused, or takes the result from the cache if none
/// of its inputs has changed. A result that a busy or broken machine may have caused is not kept.
ExerciseResult evaluate_or_reuse(const Evaluator& evaluator, const Exercise& exercise,
                                 const Files& files, Options options);

}  // namespace assay
