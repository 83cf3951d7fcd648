#pragma once

#include "judge/check_list.hpp"
#include "judge/running_check.hpp"

namespace assay::judge {

/// Runs one check and fills in `result`. Nothing that it does can earn points
/// except reaching the end of the check with every measurement in bounds.
void decide(const DeclaredCheck& entry, const Job& job, JobState& state, CheckResult& result);

}  // namespace assay::judge
