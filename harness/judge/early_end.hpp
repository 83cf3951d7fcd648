#pragma once

#include "job/job.hpp"
#include "judge/failure.hpp"
#include "judge/runner_process.hpp"

namespace assay::judge {

/// Says in plain words why a runner died, whatever the solution printed. With `locate`, also where
/// in the student's files, which takes a moment. Throws GraderFault if the trials are at fault.
Failure explain(const EarlyEnd& early_end, const Job& job, bool large_case, bool locate);

}  // namespace assay::judge
