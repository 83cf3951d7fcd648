#pragma once

#include <string>

#include "course/exercise.hpp"

// A function that does not compile with a solution, or that the solution does not define, becomes
// a call of assay_not_built. So it costs only the tests that reach it.
namespace assay {

/// Takes each function in which the compiler's `output` has an error out of `files`, which are
/// those of the `course` and the solution. Lines keep their numbers. False if the first error lies
/// in no function that a test could do without. `round` counts the calls, from 1.
bool replace_broken_functions(Files& files, const Files& course, const std::string& output,
                              int round, const Exercise& exercise, const Files& solution);

/// Source that defines these functions, given their mangled names. Empty if one is no function.
std::string definitions_for(const std::vector<std::string>& symbols);

}  // namespace assay
