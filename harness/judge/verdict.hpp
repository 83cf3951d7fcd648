#pragma once

#include "judge/check_list.hpp"
#include "judge/running_check.hpp"

namespace assay::judge {

/// Runs one check. It passes only by reaching its end with every measurement in bounds.
Outcome decide(const DeclaredCheck& entry, const Job& job, JobState& state);

/// For `debug` and `save`, if the job asks for it: the first wrong answer or crash, else the first
/// leak.
void save_failing_case(const Job& job, const JobState& state);

}  // namespace assay::judge
