#include "staff/output/output_folder.hpp"

#include <algorithm>

#include "support/digest.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

constexpr char record_name[] = ".assay-files";
constexpr char record_heading[] = "format 1";

std::string digest_of(const std::string& content) { return Digest().add(content).text(); }

bool holds(const fs::path& file, const std::string& content) {
  return fs::is_regular_file(file) && read_file(file) == content;
}

fs::path free_name_beside(const fs::path& file) {
  for (int number = 1;; ++number) {
    fs::path name = file;
    name.replace_filename(file.stem().string() + ".kept-" + std::to_string(number) +
                          file.extension().string());
    if (!fs::exists(fs::symlink_status(name))) return name;
  }
}

}  // namespace

OutputFolder::OutputFolder(fs::path folder) : folder_(std::move(folder)) {
  if (!fs::is_regular_file(folder_ / record_name)) return;
  for (const auto& line : lines_of(read_file(folder_ / record_name))) {
    const std::size_t space = line.find(' ');
    if (line == record_heading || space == std::string::npos || contains(line, "..")) continue;
    digests_.emplace(line.substr(space + 1), line.substr(0, space));
  }
}

bool OutputFolder::is_someones(const std::string& name) const {
  const auto status = fs::symlink_status(folder_ / name);
  if (!fs::is_regular_file(status)) return fs::exists(status);
  const std::string digest = digest_of(read_file(folder_ / name));
  const auto [first, last] = digests_.equal_range(name);
  return std::none_of(first, last, [&](const auto& entry) { return entry.second == digest; });
}

std::vector<std::string> OutputFolder::write(const Files& files) {
  std::vector<std::string> notes;
  for (const auto& [name, content] : files) {
    const fs::path file = folder_ / name;
    if (is_someones(name) && !holds(file, content)) {
      const fs::path kept = free_name_beside(file);
      fs::rename(file, kept);
      notes.push_back(printable(file.string() + " was not as Assay left it, and is kept as " +
                                kept.filename().string()));
    }
    // The old content stays on record, in case the run is killed before the new one is written.
    digests_.erase(name);
    if (fs::exists(file) && !holds(file, content))
      digests_.emplace(name, digest_of(read_file(file)));
    digests_.emplace(name, digest_of(content));
  }
  std::string record = std::string(record_heading) + "\n";
  for (const auto& [name, digest] : digests_) record += digest + " " + name + "\n";
  write_file(folder_ / record_name, record);
  for (const auto& [name, content] : files) {
    if (!holds(folder_ / name, content)) write_file(folder_ / name, content);
  }
  return notes;
}

void OutputFolder::remove_outdated(const std::string& prefix, const Files& keep) const {
  for (const auto& entry : digests_) {
    const std::string& name = entry.first;
    if (!name.starts_with(prefix) || keep.contains(name) || is_someones(name)) continue;
    fs::remove(folder_ / name);
    std::error_code not_empty;
    for (fs::path parent = fs::path(name).parent_path(); !parent.empty();
         parent = parent.parent_path()) {
      if (!fs::is_directory(fs::symlink_status(folder_ / parent)) ||
          !fs::remove(folder_ / parent, not_empty))
        break;
    }
  }
}

}  // namespace assay
