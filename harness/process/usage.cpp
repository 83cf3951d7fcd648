#include "process/usage.hpp"

#include <dirent.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <map>
#include <memory>
#include <sstream>
#include <string>
#include <vector>

#include "process/usage_from_ps.hpp"

namespace assay {
namespace {

namespace fs = std::filesystem;

struct Stat {
  pid_t parent = 0;
  Usage usage{};
};

fs::path folder_of(pid_t id) { return "/proc/" + std::to_string(id); }

/// Processes come and go while this reads, so an error only ends the list.
std::vector<fs::path> entries_of(const fs::path& folder) {
  std::vector<fs::path> entries;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    entries.push_back(entry->path());
  }
  return entries;
}

std::optional<Stat> read_stat(const fs::path& folder) {
  std::ifstream file(folder / "stat");
  std::string line;
  std::getline(file, line, '\0');
  // The program's name comes in brackets and may itself hold anything.
  const auto name_end = line.rfind(')');
  if (name_end == std::string::npos) return std::nullopt;
  std::istringstream rest(line.substr(name_end + 1));
  const std::vector<std::string> fields{std::istream_iterator<std::string>(rest), {}};
  if (fields.size() < 22) return std::nullopt;
  const auto field = [&](int number_in_proc_manual) {
    return std::stoull(fields[number_in_proc_manual - 3]);
  };
  const auto ticks = field(14) + field(15) + field(16) + field(17);
  return Stat{
      static_cast<pid_t>(field(4)),
      {.cpu_seconds = static_cast<double>(ticks) / static_cast<double>(sysconf(_SC_CLK_TCK)),
       .resident_bytes = field(24) * sysconf(_SC_PAGESIZE),
       .threads = field(20),
       .asleep = fields[0] != "R" && fields[0] != "D"}};
}

/// Every process's parent. Not all kernels list a process's children, and reading each process
/// anew for each sample would cost more than the work that is watched.
std::map<pid_t, pid_t> parents() {
  struct Known {
    ino_t inode;  ///< differs when a new process has the same id
    pid_t parent;
  };
  thread_local std::map<pid_t, Known> known;

  std::map<pid_t, Known> present;
  const std::unique_ptr<DIR, int (*)(DIR*)> folder(opendir("/proc"), closedir);
  while (const dirent* entry = folder ? readdir(folder.get()) : nullptr) {
    if (const pid_t id = std::atoi(entry->d_name); id > 0) present[id].inode = entry->d_ino;
  }
  std::map<pid_t, pid_t> parents;
  for (auto& [id, now] : present) {
    const auto before = known.find(id);
    const bool unchanged = before != known.end() && before->second.inode == now.inode &&
                           present.contains(before->second.parent);
    now.parent =
        unchanged ? before->second.parent : read_stat(folder_of(id)).value_or(Stat()).parent;
    parents[id] = now.parent;
  }
  known = std::move(present);
  return parents;
}

/// A process shows its first thread's state and memory, even when that sleeps or has ended.
void add_other_threads(pid_t id, Usage& usage) {
  for (const auto& folder : entries_of(folder_of(id) / "task")) {
    const auto thread = read_stat(folder);
    if (!thread) continue;
    usage.resident_bytes = std::max(usage.resident_bytes, thread->usage.resident_bytes);
    usage.asleep = usage.asleep && thread->usage.asleep;
  }
}

}  // namespace

Usage& Usage::operator+=(const Usage& other) {
  cpu_seconds += other.cpu_seconds;
  resident_bytes += other.resident_bytes;
  threads += other.threads;
  asleep = asleep && other.asleep;
  return *this;
}

std::optional<Usage> usage_of(pid_t root) {
  if (!fs::exists("/proc/self/stat")) return usage_from_ps(root);
  if (!fs::exists(folder_of(root))) return std::nullopt;
  auto others = parents();
  Usage total;
  for (std::vector<pid_t> pending{root}; !pending.empty();) {
    const pid_t id = pending.back();
    pending.pop_back();
    others.erase(id);
    for (const auto& [other, parent] : others) {
      if (parent == id) pending.push_back(other);
    }
    Usage usage = read_stat(folder_of(id)).value_or(Stat()).usage;
    if (usage.threads > 1) add_other_threads(id, usage);
    total += usage;
  }
  return total;
}

}  // namespace assay
