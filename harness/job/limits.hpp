#pragma once

#include <cstdint>

#include "process/watchdog.hpp"

// What a solution and its compiler may use. docs/isolation.md lists these for users.
namespace assay {

// For one case, unless exercise.toml has [limits]. A step is a basic block of the solution.
inline constexpr std::int64_t usual_steps = 50'000'000;
inline constexpr std::int64_t usual_heap_mib = 128;

/// A check with large cases, and each test of a suite, may take this many times the steps.
inline constexpr std::int64_t large_case_factor = 8;

/// Timers catch what counts no steps, such as a loop inside a library.
inline constexpr double usual_case_cpu_seconds = 3;
inline constexpr double large_case_cpu_seconds = 10;

// For all cases of one check together, unless the reference's work is known.
inline constexpr std::int64_t whole_check_factor = 80;
inline constexpr double whole_check_cpu_seconds = 60;
inline constexpr double whole_check_asleep_seconds = 20;

/// Turns steps into generous seconds. A laptop runs several times as many.
inline constexpr double slow_steps_per_second = 15e6;

/// A solution may always take this many times the reference's steps, and in a suite its time.
inline constexpr int times_the_reference = 20;

/// Sanitizers make frames several times larger. With this, they fit what a usual 8 MiB would.
inline constexpr std::size_t runner_stack_bytes = 128 * mebibyte;

/// The sanitizers keep several bytes for each one that a solution allocates.
constexpr std::size_t runner_resident_bytes(std::int64_t most_heap_bytes) {
  return 4 * static_cast<std::size_t>(most_heap_bytes) + 2 * runner_stack_bytes;
}

/// Besides time and memory, which depend on the check.
inline constexpr Limits trial_runner_limits{.wall_seconds = 600,
                                            .threads = 32,
                                            .file_bytes = mebibyte,
                                            .files = 256,
                                            .stack_bytes = runner_stack_bytes};
inline constexpr Limits suite_runner_limits{.wall_seconds = 900,
                                            .threads = 256,
                                            .file_bytes = 16 * mebibyte,
                                            .stack_bytes = runner_stack_bytes};
inline constexpr Limits reference_runner_limits{
    .cpu_seconds = 60, .asleep_seconds = 60, .stack_bytes = runner_stack_bytes};

inline constexpr Limits judge_limits{.cpu_seconds = 1800};

inline constexpr Limits compiler_limits{.cpu_seconds = 30,
                                        .asleep_seconds = 10,
                                        .wall_seconds = 900,
                                        .resident_bytes = 640 * mebibyte,
                                        .threads = 32,
                                        .output_bytes = 16 * mebibyte,
                                        .file_bytes = 64 * mebibyte};

/// A file of typed tests takes far more than any solution does.
inline constexpr Limits test_compiler_limits = [] {
  Limits limits = compiler_limits;
  limits.cpu_seconds = 300;
  limits.resident_bytes = 3072 * mebibyte;
  limits.file_bytes = 512 * mebibyte;
  return limits;
}();

/// For a student's own test when Assay runs it to see whether it fails.
inline constexpr Limits saved_test_limits{
    .cpu_seconds = 20, .asleep_seconds = 2, .stack_bytes = runner_stack_bytes};

}  // namespace assay
