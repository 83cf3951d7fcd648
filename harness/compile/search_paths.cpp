#include "compile/search_paths.hpp"

#include <algorithm>
#include <cstdlib>
#include <set>

#include "support/text.hpp"

namespace assay {
namespace {

/// Empty if it does not exist, or cannot be reached.
fs::path real_path_of(const fs::path& path) {
  std::error_code absent;
  return fs::canonical(path, absent);
}

bool is_in_system_folder(const fs::path& path) {
  const auto system = {"/usr", "/bin", "/lib", "/lib32", "/lib64"};
  return std::any_of(system.begin(), system.end(), [&](auto one) { return is_within(path, one); });
}

bool holds_users_files(const fs::path& folder) {
  std::error_code ignored;
  const char* home = std::getenv("HOME");
  for (const fs::path& own :
       {fs::path(home != nullptr ? home : "/"), fs::temp_directory_path(ignored)}) {
    if (is_within(real_path_of(own), folder)) return true;
  }
  for (fs::path above = folder; above.has_relative_path(); above = above.parent_path()) {
    if (above.filename() == "reference" && fs::exists(above.parent_path() / "course.toml", ignored))
      return true;
  }
  return folder == "/" || fs::exists(folder / "course.toml", ignored);
}

/// Only a compiler's folders, since a prefix may be a home folder or hold other things.
void add_installation(const fs::path& prefix, std::set<fs::path>& folders) {
  if (prefix.empty() || prefix == "/" || is_in_system_folder(prefix)) return;
  for (const auto* name : {"bin", "include", "lib", "lib32", "lib64", "libexec"})
    folders.insert(prefix / name);
  // Such as x86_64-pc-linux-gnu, with binutils or a sysroot.
  std::error_code error;
  for (fs::directory_iterator entry(prefix, error), end; !error && entry != end;
       entry.increment(error)) {
    const std::string name = entry->path().filename();
    if (contains(name, "-linux") && fs::exists(prefix / "lib/gcc" / name, error))
      folders.insert(entry->path());
  }
}

}  // namespace

Arguments absolute_folders(std::string_view search_path) {
  Arguments folders;
  // The loader also splits at a semicolon.
  for (const auto& entry : split(replaced(std::string(search_path), ";", ":"), ':')) {
    if (entry.starts_with('/') && std::count(folders.begin(), folders.end(), entry) == 0)
      folders.push_back(entry);
  }
  return folders;
}

std::vector<fs::path> folders_to_show(const Arguments& programs, const Arguments& named) {
  std::set<fs::path> wanted;
  for (const auto& program : programs) {
    for (const fs::path& path : {fs::path(program).lexically_normal(), real_path_of(program)}) {
      wanted.insert(path);
      if (path.parent_path().filename() == "bin")
        add_installation(path.parent_path().parent_path(), wanted);
    }
  }
  for (const auto& folder : named) {
    wanted.insert(fs::path(folder).lexically_normal());
    // This finds the compiler behind a wrapper script, and the g++ whose library clang uses.
    for (const auto* part : {"/lib/gcc/", "/lib64/gcc/", "/lib/clang/"}) {
      if (contains(folder, part)) add_installation(folder.substr(0, folder.find(part)), wanted);
    }
  }

  std::vector<fs::path> shown;
  for (const auto& path : wanted) {
    const fs::path real = real_path_of(path);
    if (real.empty() || (is_in_system_folder(path) && is_in_system_folder(real))) continue;
    if (!holds_users_files(real)) shown.push_back(path);
  }
  return shown;
}

}  // namespace assay
