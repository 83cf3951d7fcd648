#include "process/usage.hpp"

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <map>
#include <sstream>
#include <string>
#include <vector>

namespace assay {
namespace {

struct Entry {
  pid_t id;
  pid_t parent;
  Usage usage;
};

std::optional<Entry> read_stat(pid_t id, const std::filesystem::path& folder) {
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
  return Entry{
      id,
      static_cast<pid_t>(field(4)),
      {.cpu_seconds = static_cast<double>(ticks) / static_cast<double>(sysconf(_SC_CLK_TCK)),
       .resident_bytes = field(24) * sysconf(_SC_PAGESIZE),
       .threads = field(20),
       .asleep = fields[0] != "R" && fields[0] != "D"}};
}

std::optional<Entry> read_entry(pid_t id) { return read_stat(id, "/proc/" + std::to_string(id)); }

/// A process shows its first thread's state and memory, even when that sleeps or has ended.
void add_other_threads(Entry& entry) {
  std::error_code error;
  for (std::filesystem::directory_iterator
           task("/proc/" + std::to_string(entry.id) + "/task", error),
       end;
       !error && task != end; task.increment(error)) {
    const auto thread = read_stat(entry.id, task->path());
    if (!thread) continue;
    entry.usage.resident_bytes = std::max(entry.usage.resident_bytes, thread->usage.resident_bytes);
    entry.usage.asleep = entry.usage.asleep && thread->usage.asleep;
  }
}

std::multimap<pid_t, Entry> entries_by_parent() {
  std::multimap<pid_t, Entry> entries;
  std::error_code error;
  for (std::filesystem::directory_iterator folder("/proc", error), end; !error && folder != end;
       folder.increment(error)) {
    const pid_t id = std::atoi(folder->path().filename().c_str());
    if (const auto entry = id > 0 ? read_entry(id) : std::nullopt) {
      entries.emplace(entry->parent, *entry);
    }
  }
  return entries;
}

}  // namespace

std::optional<Usage> usage_of(pid_t root) {
  const auto first = read_entry(root);
  if (!first) return std::nullopt;
  auto others = entries_by_parent();
  Usage total;
  for (std::vector<Entry> pending{*first}; !pending.empty();) {
    Entry entry = pending.back();
    pending.pop_back();
    if (entry.usage.threads > 1) add_other_threads(entry);
    total.cpu_seconds += entry.usage.cpu_seconds;
    total.resident_bytes += entry.usage.resident_bytes;
    total.threads += entry.usage.threads;
    total.asleep = total.asleep && entry.usage.asleep;
    while (auto child = others.extract(entry.id)) pending.push_back(child.mapped());
  }
  return total;
}

}  // namespace assay
