#pragma once

#include "judge/catalogue.hpp"
#include "judge/session.hpp"

namespace assay::judge {

/// Runs one check and fills in `result`. Nothing that it does can earn points
/// except reaching the end of the check with every measurement in bounds.
void decide(const Entry& entry, const Job& job, Tally& tally, CheckResult& result);

}  // namespace assay::judge
