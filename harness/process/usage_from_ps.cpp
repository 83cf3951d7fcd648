#include "process/usage_from_ps.hpp"

#include <chrono>
#include <cstdlib>
#include <map>
#include <mutex>
#include <sstream>

#include "process/process.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// "189:36.15" on macOS, "[days-]hours:minutes:seconds" by POSIX.
double seconds_in(const std::string& time) {
  const auto dash = time.find('-');
  const double days = dash == std::string::npos ? 0 : std::atof(time.c_str());
  double seconds = 0;
  for (const auto& part : split(time.substr(dash + 1), ':'))
    seconds = 60 * seconds + std::atof(part.c_str());
  return days * 24 * 60 * 60 + seconds;
}

/// Starting ps takes about as long as the watchdog's interval, so one listing serves for several.
std::string recent_listing() {
  using Clock = std::chrono::steady_clock;
  static std::mutex mutex;
  static std::string listing;
  static Clock::time_point expiry;
  const std::lock_guard lock(mutex);
  if (Clock::now() < expiry || !find_program("ps")) return listing;
  const Arguments call{
      "ps", "-A", "-o", "pid=", "-o", "ppid=", "-o", "state=", "-o", "rss=", "-o", "time="};
  // Only a wall-clock limit, since watching any other would call ps again.
  listing = run({call, {}, Arguments{"LC_ALL=C"}}, {.wall_seconds = 5}).output;
  expiry = Clock::now() + std::chrono::milliseconds(100);
  return listing;
}

}  // namespace

std::optional<Usage> usage_from_ps(pid_t root) { return usage_in_listing(recent_listing(), root); }

std::optional<Usage> usage_in_listing(std::string_view listing, pid_t root) {
  std::map<pid_t, Usage> usages;
  std::multimap<pid_t, pid_t> children;
  for (const auto& line : lines_of(listing)) {
    pid_t id = 0;
    pid_t parent = 0;
    std::string state;
    std::size_t kibibytes = 0;
    std::string time;
    if (!(std::istringstream(line) >> id >> parent >> state >> kibibytes >> time)) continue;
    // Waiting for a disk is D, and on macOS U.
    usages[id] = {.cpu_seconds = seconds_in(time),
                  .resident_bytes = kibibytes * 1024,
                  .threads = 1,
                  .asleep = !contains("RDU", state.substr(0, 1))};
    children.emplace(parent, id);
  }
  if (!usages.contains(root)) return std::nullopt;
  Usage total;
  for (std::vector<pid_t> pending{root}; !pending.empty();) {
    const pid_t id = pending.back();
    pending.pop_back();
    total += usages.at(id);
    while (const auto child = children.extract(id)) pending.push_back(child.mapped());
  }
  return total;
}

}  // namespace assay
