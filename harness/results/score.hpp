#pragma once

#include "results/outcome.hpp"

namespace assay {

/// The one place where outcomes become points: a result for each rule, from the outcome of its
/// name. Turning a pass into a failure, or adding a leak, never raises their score.
std::vector<CheckResult> score(const std::vector<CheckRule>& rules,
                               const std::vector<Outcome>& outcomes);

}  // namespace assay
