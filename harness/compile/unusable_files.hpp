#pragma once

#include <optional>

#include "compile/diagnostics.hpp"
#include "course/exercise.hpp"

namespace assay {

/// Why these files are no program at all, if they are not.
std::optional<BuildFailure> why_unusable(const Exercise& exercise, const Files& solution);

}  // namespace assay
