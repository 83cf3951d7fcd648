#pragma once

#include <sys/types.h>

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>

#include "support/files.hpp"

namespace assay {

/// What a process and its descendants may use. Zero means no limit.
struct Limits {
  double cpu_seconds = 0;
  double asleep_seconds = 0;  ///< blocked or sleeping; waiting for a busy core does not count
  double wall_seconds = 0;
  std::size_t resident_bytes = 0;
  std::size_t threads = 0;  ///< over all its processes
  std::size_t output_bytes = 0;
  std::size_t file_bytes = 0;
  std::size_t files = 0;  ///< at any depth of its working folder
  /// Always set, so that how deep a program may recurse does not depend on the user's shell.
  std::size_t stack_bytes = 16 * mebibyte;
};

enum class Limit { none, cpu, asleep, wall, memory, threads, output, file_size, files };

/// The plain verdict for a broken limit, to follow a subject: "used more than 5 s of CPU time".
std::string describe(Limit broken, const Limits& limits);

struct Times {
  double cpu_seconds = 0;
  double asleep_seconds = 0;
};

/// While it lives, each process that this thread starts meets the wall clock's limit at that time.
class Deadline {
 public:
  explicit Deadline(double seconds_from_now);
  Deadline(const Deadline&) = delete;
  ~Deadline();

  static bool has_passed();
};

/// Samples a process tree and says when it has broken a limit.
class Watchdog {
 public:
  static constexpr std::chrono::milliseconds interval{50};

  /// Counts time from now on.
  void restart(const Limits& limits);

  /// Cheap to call often: it samples once per interval.
  Limit inspect(pid_t process, const fs::path& folder);

  const Limits& limits() const { return limits_; }
  const Times& total() const { return total_; }

 private:
  using Clock = std::chrono::steady_clock;

  Limits limits_;
  Clock::time_point started_ = Clock::now();
  Clock::time_point sampled_ = Clock::now();
  Times total_;
  Times since_restart_;
};

}  // namespace assay
