#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace assay {

namespace fs = std::filesystem;

inline constexpr std::size_t mebibyte = std::size_t{1} << 20;

/// File contents by relative name.
using Files = std::map<std::string, std::string>;
using Paths = std::set<std::string>;

/// Throws InputError, naming the file and the cause.
std::string read_file(const fs::path& file);

/// Makes missing folders and replaces the file in one step, so no reader sees half of it.
/// Throws GraderFault.
void write_file(const fs::path& file, std::string_view content);
void write_files(const fs::path& folder, const Files& files);

/// Unless the folder exists, makes it, closed to users outside its group. Throws GraderFault.
void make_private_folder(const fs::path& folder);

/// Makes a private folder with a new name that starts with `prefix`. Throws GraderFault.
fs::path make_unique_folder(const fs::path& parent, const std::string& prefix);

/// Whether `path` is `folder` or lies below it, going by their names alone.
bool is_within(const fs::path& path, const fs::path& folder);

/// What follows the last '/'.
inline std::string file_name_of(std::string_view path) {
  return std::string(path.substr(path.rfind('/') + 1));
}

/// In the name of the copy that `assay reset` keeps of a student's work.
inline constexpr std::string_view reset_copy_mark = ".before_reset_";

/// Regular files at any depth, sorted, without hidden files, editors' backups and such copies.
/// A missing folder has none.
std::vector<fs::path> files_below(const fs::path& folder);
Files read_files_below(const fs::path& folder);

/// A new private folder that goes, with its content, when this object does.
class TemporaryFolder {
 public:
  explicit TemporaryFolder(const fs::path& parent = fs::temp_directory_path());
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const fs::path& path() const { return path_; }

  /// Removes those that a killed process left behind.
  static void remove_abandoned(const fs::path& parent = fs::temp_directory_path());

 private:
  fs::path path_;
  int lock_;  ///< held for as long as the folder is in use
};

/// Waits for, then holds, a lock that excludes other threads and processes.
class FileLock {
 public:
  enum WithoutWaiting { without_waiting };

  explicit FileLock(const fs::path& file);
  FileLock(const fs::path& file, WithoutWaiting);
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock();

  bool is_held() const { return descriptor_ >= 0; }

 private:
  int descriptor_;
};

}  // namespace assay
