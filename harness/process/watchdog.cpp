#include "process/watchdog.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "process/usage.hpp"
#include "support/files.hpp"

namespace assay {
namespace {

template <class Number>
bool above(Number used, Number limit) {
  return limit > 0 && used > limit;
}

thread_local std::optional<std::chrono::steady_clock::time_point> deadline;

double in_seconds(std::chrono::duration<double> time) { return time.count(); }

bool holds_more_than(std::size_t most, const fs::path& folder) {
  std::error_code changed;
  std::size_t count = 0;
  for (fs::recursive_directory_iterator entry(folder, changed), end; !changed && entry != end;
       entry.increment(changed)) {
    if (++count > most) return true;
  }
  return false;
}

}  // namespace

std::string describe(Limit broken, const Limits& limits) {
  switch (broken) {
    case Limit::cpu:
      return fmt::format("used more than {:g} s of CPU time", limits.cpu_seconds);
    case Limit::asleep:
      return fmt::format("slept or waited for more than {:g} s", limits.asleep_seconds);
    case Limit::wall:
      return fmt::format("did not end within {:g} s", limits.wall_seconds);
    case Limit::memory:
      return fmt::format("used more than {} MiB of memory", limits.resident_bytes / mebibyte);
    case Limit::threads:
      return fmt::format("started more than {} processes or threads", limits.threads);
    case Limit::output:
      return fmt::format("printed more than {} MiB", limits.output_bytes / mebibyte);
    case Limit::file_size:
      return fmt::format("wrote a file of more than {} MiB", limits.file_bytes / mebibyte);
    case Limit::files:
      return fmt::format("made more than {} files", limits.files);
    case Limit::none:
      break;
  }
  return "kept within its limits";
}

Deadline::Deadline(double seconds_from_now) {
  deadline = std::chrono::steady_clock::now() +
             std::chrono::milliseconds(static_cast<std::int64_t>(1000 * seconds_from_now));
}

Deadline::~Deadline() { deadline.reset(); }

bool Deadline::has_passed() { return deadline && std::chrono::steady_clock::now() >= *deadline; }

void Watchdog::restart(const Limits& limits) {
  limits_ = limits;
  started_ = Clock::now();
  since_restart_ = {};
}

Limit Watchdog::inspect(pid_t process, const fs::path& folder) {
  const auto now = Clock::now();
  if (now - sampled_ < interval) return Limit::none;
  if (Deadline::has_passed()) return Limit::wall;
  // A long gap means that the watcher was held up, and the process may have been waiting for it.
  const double watched =
      std::min(in_seconds(now - std::max(sampled_, started_)), 2 * in_seconds(interval));
  const bool covers_earlier_work = sampled_ < started_;
  sampled_ = now;

  const bool needs_sample = limits_.cpu_seconds > 0 || limits_.asleep_seconds > 0 ||
                            limits_.resident_bytes > 0 || limits_.threads > 0;
  if (const auto usage = needs_sample ? usage_of(process) : std::nullopt) {
    const double cpu = std::max(0.0, usage->cpu_seconds - total_.cpu_seconds);
    total_.cpu_seconds += cpu;
    if (!covers_earlier_work) {
      since_restart_.cpu_seconds += cpu;
      const double asleep = usage->asleep && cpu == 0 ? watched : 0;
      since_restart_.asleep_seconds += asleep;
      total_.asleep_seconds += asleep;
    }
    if (above(usage->resident_bytes, limits_.resident_bytes)) return Limit::memory;
    if (above(usage->threads, limits_.threads)) return Limit::threads;
  }
  if (limits_.files > 0 && holds_more_than(limits_.files, folder)) return Limit::files;
  if (above(since_restart_.cpu_seconds, limits_.cpu_seconds)) return Limit::cpu;
  if (above(since_restart_.asleep_seconds, limits_.asleep_seconds)) return Limit::asleep;
  return above(in_seconds(now - started_), limits_.wall_seconds) ? Limit::wall : Limit::none;
}

}  // namespace assay
