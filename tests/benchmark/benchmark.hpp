#pragma once

#include <functional>

#include "cli/subcommand.hpp"
#include "process/process.hpp"

namespace assay {

int measure_speed(const Invocation& invocation);
int measure_hangs(const Invocation& invocation);
int measure_class(const Invocation& invocation);

/// Wall-clock seconds.
double time_of(const std::function<void()>& work);

/// Throws GraderFault unless the command succeeds, since the time of a failure means nothing.
Ending must_run(const Arguments& words, const fs::path& folder);

/// The same, and returns the largest resident size of any one of its processes, in MiB.
double peak_memory_of(const Arguments& words, const fs::path& folder);

}  // namespace assay
