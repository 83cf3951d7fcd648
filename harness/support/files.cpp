#include "support/files.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <cstdio>
#include <cstring>
#include <memory>
#include <utility>

#include "support/error.hpp"

namespace assay {
namespace {

constexpr char temporary_prefix[] = "assay-scratch-";

std::string with_cause(const fs::path& path, const char* what) {
  return path.string() + ": " + what + ": " + std::strerror(errno);
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  if (!folder.empty()) fs::create_directories(folder, error);
  if (error) throw GraderFault(folder.string() + ": cannot make this folder: " + error.message());
}

int open_folder(const fs::path& folder) {
  return open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
}

bool is_hidden_or_backup(const fs::path& path) {
  const std::string name = path.filename().string();
  return name.starts_with('.') || name.ends_with('~') ||
         name.find(reset_copy_mark) != std::string::npos;
}

}  // namespace

std::string read_file(const fs::path& file) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(file.c_str(), "rb"),
                                                               std::fclose);
  if (!stream) throw InputError(with_cause(file, "cannot read"));
  std::string content;
  char block[16384];
  while (const std::size_t size = std::fread(block, 1, sizeof block, stream.get())) {
    content.append(block, size);
  }
  if (std::ferror(stream.get()) != 0) throw InputError(with_cause(file, "cannot read"));
  return content;
}

void write_file(const fs::path& file, std::string_view content) {
  static std::atomic<unsigned> drafts = 0;
  make_folder(file.parent_path());
  const fs::path draft =
      file.parent_path() / (".draft-" + std::to_string(getpid()) + "-" + std::to_string(++drafts));
  std::FILE* stream = std::fopen(draft.c_str(), "wb");
  if (stream == nullptr) throw GraderFault(with_cause(file, "cannot write"));
  const bool whole = std::fwrite(content.data(), 1, content.size(), stream) == content.size();
  if (std::fclose(stream) != 0 || !whole || std::rename(draft.c_str(), file.c_str()) != 0) {
    const std::string message = with_cause(file, "cannot write");
    std::remove(draft.c_str());
    throw GraderFault(message);
  }
}

void write_files(const fs::path& folder, const Files& files) {
  for (const auto& [name, content] : files) write_file(folder / name, content);
}

void make_private_folder(const fs::path& folder) {
  if (fs::is_directory(folder)) return;
  make_folder(folder);
  fs::permissions(folder, fs::perms::others_all, fs::perm_options::remove);
}

fs::path make_unique_folder(const fs::path& parent, const std::string& prefix) {
  make_folder(parent);
  std::string name = (fs::absolute(parent) / (prefix + "XXXXXX")).string();
  if (mkdtemp(name.data()) == nullptr) throw GraderFault(with_cause(parent, "cannot write here"));
  return fs::canonical(name);
}

bool is_within(const fs::path& path, const fs::path& folder) {
  return std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first ==
         folder.end();
}

std::vector<fs::path> files_below(const fs::path& folder) {
  std::vector<fs::path> files;
  if (!fs::is_directory(folder)) return files;
  for (fs::recursive_directory_iterator entry(folder), end; entry != end; ++entry) {
    if (is_hidden_or_backup(entry->path())) {
      entry.disable_recursion_pending();
    } else if (entry->is_regular_file()) {
      files.push_back(entry->path());
    }
  }
  std::sort(files.begin(), files.end());
  return files;
}

Files read_files_below(const fs::path& folder) {
  Files files;
  for (const auto& file : files_below(folder)) {
    files[file.lexically_relative(folder).generic_string()] = read_file(file);
  }
  return files;
}

TemporaryFolder::TemporaryFolder(const fs::path& parent)
    : path_(make_unique_folder(parent, temporary_prefix)), lock_(open_folder(path_)) {
  flock(lock_, LOCK_SH);
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
  close(lock_);
}

void TemporaryFolder::remove_abandoned(const fs::path& parent) {
  // A new one may not be locked yet.
  const auto settled = fs::file_time_type::clock::now() - std::chrono::minutes(10);
  std::error_code not_ours;
  for (const auto& entry : fs::directory_iterator(parent, not_ours)) {
    if (!entry.path().filename().string().starts_with(temporary_prefix)) continue;
    const int folder = open_folder(entry);
    if (folder < 0) continue;
    if (entry.last_write_time(not_ours) < settled && flock(folder, LOCK_EX | LOCK_NB) == 0)
      fs::remove_all(entry, not_ours);
    close(folder);
  }
}

FileLock::FileLock(const fs::path& file) {
  make_folder(file.parent_path());
  descriptor_ = open(file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (descriptor_ < 0) throw GraderFault(with_cause(file, "cannot lock"));
  while (flock(descriptor_, LOCK_EX) != 0 && errno == EINTR) continue;
}

FileLock::FileLock(const fs::path& file, WithoutWaiting)
    : descriptor_(open(file.c_str(), O_RDWR | O_CLOEXEC)) {
  if (is_held() && flock(descriptor_, LOCK_EX | LOCK_NB) != 0)
    close(std::exchange(descriptor_, -1));
}

FileLock::~FileLock() {
  if (is_held()) close(descriptor_);
}

}  // namespace assay
