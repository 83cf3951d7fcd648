#include "staff/sandbox/view.hpp"

#include <algorithm>

namespace assay {

const std::vector<fs::path>& system_paths() {
  static const std::vector<fs::path> paths{"/usr",
                                           "/bin",
                                           "/sbin",
                                           "/lib",
                                           "/lib32",
                                           "/lib64",
                                           "/etc/alternatives",
                                           "/etc/ld.so.cache",
                                           "/etc/ld.so.conf",
                                           "/etc/ld.so.conf.d",
                                           "/etc/os-release"};
  return paths;
}

View view_of(const Access& access, const std::vector<fs::path>& secrets) {
  View all;
  std::error_code unreachable;
  for (const auto& path : system_paths()) {
    if (fs::exists(path, unreachable)) all[fs::canonical(path)] = Visibility::readable;
  }
  const fs::path scratch = fs::canonical(access.scratch);
  // Other scratch folders lie beside this one.
  if (sight_of(all, scratch) != Visibility::hidden) all[scratch.parent_path()] = Visibility::hidden;
  for (const auto& path : secrets) {
    if (fs::exists(path, unreachable)) all[fs::canonical(path)] = Visibility::hidden;
  }
  for (const auto& path : access.readable) all[fs::canonical(path)] = Visibility::readable;
  all[scratch] = access.may_start_processes ? Visibility::writable : Visibility::readable;
  for (const auto& folder : {access.work_folder, access.temporary_folder}) {
    if (!folder.empty()) all[fs::canonical(folder)] = Visibility::writable;
  }

  View changes;
  for (const auto& [path, visibility] : all) {
    if (sight_of(changes, path) != visibility) changes[path] = visibility;
  }
  return changes;
}

Visibility sight_of(const View& view, const fs::path& path) {
  Visibility nearest = Visibility::hidden;
  for (const auto& [folder, visibility] : view) {
    if (is_within(path, folder)) nearest = visibility;
  }
  return nearest;
}

std::set<fs::path> overlapping(const std::vector<fs::path>& folders,
                               const std::vector<fs::path>& secrets) {
  std::set<fs::path> found;
  std::error_code unreachable;
  for (const auto& secret : secrets) {
    const fs::path hidden = fs::weakly_canonical(secret, unreachable);
    if (unreachable) continue;
    for (const auto& folder : folders) {
      const fs::path shown = fs::canonical(folder);
      if (is_within(shown, hidden) || is_within(hidden, shown)) found.insert(folder);
    }
  }
  return found;
}

std::set<fs::path> closed_folders_before(const fs::path& path) {
  std::set<fs::path> closed;
  for (fs::path folder : {fs::canonical(path), fs::absolute(path).lexically_normal()}) {
    if (!folder.has_filename()) folder = folder.parent_path();
    while (folder.has_relative_path()) {
      folder = folder.parent_path();
      if ((fs::status(folder).permissions() & fs::perms::others_exec) == fs::perms::none) {
        closed.insert(fs::canonical(folder));
      }
    }
  }
  return closed;
}

std::set<fs::path> closed_folders_before(const Access& access) {
  std::set<fs::path> closed = closed_folders_before(access.scratch);
  for (const auto& path : access.readable) closed.merge(closed_folders_before(path));
  const fs::path scratch = fs::canonical(access.scratch);
  std::erase_if(closed, [&](const fs::path& folder) { return is_within(folder, scratch); });
  return closed;
}

}  // namespace assay
