#pragma once

#include <functional>

#include "cli/invocation.hpp"
#include "process/process.hpp"
#include "support/parallel.hpp"

namespace assay {

struct SpeedOptions {
  bool all = false;
};

struct HangOptions {
  std::vector<std::string> names;
  std::uint64_t jobs = available_cores();
};

struct ClassSizes {
  std::uint64_t small = 30;
  std::uint64_t large = 300;
  bool slurm = false;
  bool only_scale = false;
};

int measure_speed(const Invocation& invocation, const SpeedOptions& options);
int measure_hangs(const Invocation& invocation, const HangOptions& options);
int measure_class(const Invocation& invocation, const ClassSizes& options);

/// The parts of a term that need no compiler, at 200 and at 2,000 students.
void measure_scale(const Invocation& invocation);

/// Wall-clock seconds.
double time_of(const std::function<void()>& work);

/// Throws GraderFault unless the command succeeds, since the time of a failure means nothing.
Ending must_run(const Arguments& words, const fs::path& folder);

/// The same, and returns the largest resident size of any one of its processes, in MiB.
double peak_memory_of(const Arguments& words, const fs::path& folder);

}  // namespace assay
