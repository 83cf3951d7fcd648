#pragma once

#include "course/solution.hpp"
#include "support/digest.hpp"

// These tell whether a stored result still holds.
namespace assay {

/// Changes with each of the course's files that decide a result.
Digest digest_of_course(const Exercise& exercise);

/// Also changes with all that the student sent.
Digest with_solution(Digest digest, const Solution& solution);

}  // namespace assay
