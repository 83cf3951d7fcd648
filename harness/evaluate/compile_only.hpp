#pragma once

#include "evaluate/evaluator.hpp"

// Building ahead of a check, which then finds the products in the cache.
namespace assay {

/// Compiles what the checks need, and runs nothing. Returns the first errors, or "".
std::string compile_errors(const Evaluator& evaluator, const Exercise& exercise,
                           const Solution& solution);

/// Compiles the exercise's own parts side by side. `evaluate` would take them one by one.
void compile_own_parts(const Builder& builder, const Exercise& exercise);

}  // namespace assay
