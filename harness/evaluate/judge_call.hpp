#pragma once

#include <cstdint>
#include <optional>

#include "compile/diagnostics.hpp"
#include "course/exercise.hpp"
#include "job/job.hpp"
#include "process/confinement.hpp"
#include "results/results.hpp"

// What evaluating checks and evaluating a suite have in common.
namespace assay {

inline constexpr std::uint64_t default_seed = 1;

struct Options {
  std::uint64_t seed = default_seed;
  std::vector<std::string> only{};  ///< these checks and those that they need; empty for all
  bool skip_prerequisites = false;
  bool explain = true;  ///< shrink and locate failures; this changes no score
  bool stop_at_failure = false;
  /// Set for an untrusted solution. It is built in a scratch folder and never enters the cache.
  std::optional<Confinement> confine{};
  fs::path replay_file{};
  fs::path examples_file{};
};

struct Verdicts {
  std::vector<CheckResult> checks;
  std::string warnings{};  ///< as the compiler wrote them
};

/// A job without its checks and its solution.
Job common_job(const Exercise& exercise, Job::Task task, const Options& options);

/// Also makes the two folders in which the runner may write. In a sandbox they must lie beside the
/// runner.
RunnerSetup setup_of(const fs::path& runner, const Confinement& confine,
                     const fs::path& work_folder, const fs::path& temporary_folder);

/// Throws InputError for a broken exercise.
std::vector<CheckResult> call_judge(const fs::path& judge, Job job);

/// For a solution that cannot be run.
std::vector<CheckResult> all_with(std::vector<CheckResult> checks, const BuildFailure& failure);

}  // namespace assay
