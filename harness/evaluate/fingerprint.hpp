#pragma once

#include "course/exercise.hpp"
#include "support/digest.hpp"

namespace assay {

/// Tells whether a stored result still holds: it changes with the solution, with each of the
/// course's files that decide a result, and with `circumstances`, such as the seed and the
/// compiler.
std::string fingerprint_of(const Exercise& exercise, const Files& solution,
                           Digest circumstances = {});

}  // namespace assay
