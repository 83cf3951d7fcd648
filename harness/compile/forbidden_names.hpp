#pragma once

#include <optional>

#include "compile/diagnostics.hpp"

namespace assay {

/// Refuses a solution that names the harness's counters or its way into the instruments. It reads
/// text, so it stops the plain attempt and not a disguised one.
std::optional<BuildFailure> find_forbidden_name(const Files& solution);

}  // namespace assay
