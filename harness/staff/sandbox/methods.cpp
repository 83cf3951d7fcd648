#include "staff/sandbox/methods.hpp"

#include <unistd.h>

#include <algorithm>

#include "staff/sandbox/users.hpp"
#include "staff/sandbox/view.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

const fs::path devices[] = {"/dev/null", "/dev/random", "/dev/urandom"};

bool is_root() { return geteuid() == 0; }

Arguments confine_words(const Setting& setting, const Access& access, Arguments options) {
  if (is_root()) options = options + Arguments{"--user", std::to_string(hand_over(access.scratch))};
  if (access.may_start_processes) options.push_back("--processes");
  if (!access.work_folder.empty() || access.may_make_folders) options.push_back("--files");
  return Arguments{setting.confine_program} + options + Arguments{"--"};
}

// The folders that bubblewrap makes by itself on the way to a mount are closed to other users.
Arguments way_to(const fs::path& path) { return {"--dir", path.parent_path()}; }

Arguments mount_words(const fs::path& path, Visibility visibility) {
  if (visibility == Visibility::writable) return {"--bind", path, path};
  if (visibility == Visibility::readable) return {"--ro-bind", path, path};
  if (fs::is_directory(path)) return {"--tmpfs", path};
  return {"--ro-bind", "/dev/null", path};
}

/// The view holds real paths, so names that lead there through links must be made again.
Arguments link_words(const View& view, const std::vector<fs::path>& paths) {
  View made = view;
  Arguments words;
  for (const auto& path : std::set(paths.begin(), paths.end())) {
    const fs::path name = (fs::absolute(path) / "").lexically_normal().parent_path();
    if (!fs::exists(name) || sight_of(made, name) != Visibility::hidden) continue;
    words = words + way_to(name) + Arguments{"--symlink", fs::canonical(name), name};
    made[name] = Visibility::readable;
  }
  return words;
}

/// Landlock can only allow, so a folder with a secret in it is allowed piece by piece.
void allow_reading(const fs::path& path, const View& view, Arguments& words) {
  const bool holds_secret = std::any_of(view.begin(), view.end(), [&](const auto& entry) {
    return entry.second == Visibility::hidden && is_within(entry.first, path);
  });
  if (!holds_secret) {
    words.insert(words.end(), {"--read", path});
    return;
  }
  for (const auto& entry :
       fs::directory_iterator(path, fs::directory_options::skip_permission_denied)) {
    if (!entry.is_symlink() && !view.contains(entry.path())) allow_reading(entry, view, words);
  }
}

bool others_may(fs::perms rights, const fs::path& path) {
  return (fs::status(path).permissions() & rights) != fs::perms::none;
}

}  // namespace

Arguments with_bubblewrap(const Setting& setting, const Access& access) {
  const auto bubblewrap = find_program("bwrap");
  if (!bubblewrap) throw GraderFault("bwrap: no such program");
  Access inside = access;
  inside.readable.push_back(setting.confine_program);
  std::vector<fs::path> hidden = setting.secrets;
  if (is_root()) {
    // An empty stand-in lets the unprivileged user through to what is mounted below it.
    for (const auto& folder : closed_folders_before(inside)) hidden.push_back(folder);
  }
  const View view = view_of(inside, hidden);

  Arguments words{*bubblewrap,     "--die-with-parent", "--unshare-pid",
                  "--unshare-net", "--unshare-ipc",     "--proc",
                  "/proc"};
  for (const auto& device : devices) {
    words = words + way_to(device) + Arguments{"--dev-bind", device, device};
  }
  const bool is_test = !access.work_folder.empty();
  // Tests often name /tmp outright. This comes first, since other mounts may lie below it.
  if (is_test) words = words + Arguments{"--bind", fs::canonical(access.temporary_folder), "/tmp"};
  Arguments seals{"--remount-ro", "/proc", "--remount-ro", "/"};
  for (const auto& [path, visibility] : view) {
    words = words + way_to(path) + mount_words(path, visibility);
    if (visibility == Visibility::hidden) seals = seals + Arguments{"--remount-ro", path};
  }
  inside.readable.push_back(access.scratch);
  return words + link_words(view, system_paths()) + link_words(view, inside.readable) + seals +
         Arguments{"--chdir", fs::canonical(is_test ? access.work_folder : access.scratch)} +
         confine_words(setting, access, {"--in-namespaces"});
}

Arguments with_landlock(const Setting& setting, const Access& access) {
  const View view = view_of(access, setting.secrets);
  Arguments options{"--landlock", "--write", "/dev/null"};
  for (const auto& device : devices) options.insert(options.end(), {"--read", device});
  for (const auto& [path, visibility] : view) {
    if (visibility == Visibility::readable) allow_reading(path, view, options);
    if (visibility == Visibility::writable) options.insert(options.end(), {"--write", path});
  }
  if (is_root() && !closed_folders_before(access).empty()) options.push_back("--pass-folders");
  return confine_words(setting, access, options);
}

Arguments with_permissions(const Setting& setting, const Access& access) {
  if (!is_root()) throw GraderFault("only root can run a command as another user");
  for (const auto& secret : setting.secrets) {
    if (fs::exists(secret) && closed_folders_before(secret).empty() &&
        others_may(fs::perms::others_read | fs::perms::others_exec, secret)) {
      throw GraderFault(open_secret_message(secret));
    }
  }
  Access by_path = access;
  // assay-confine opens a solution's program while it is still root.
  std::erase_if(by_path.readable, [&](const fs::path& path) {
    return !access.may_start_processes && fs::is_regular_file(path) &&
           others_may(fs::perms::others_exec, path);
  });
  if (const auto closed = closed_folders_before(by_path); !closed.empty()) {
    throw GraderFault(closed.begin()->string() +
                      ": a submission needs files in this folder, but it is closed to other users, "
                      "and this machine has neither namespaces nor Landlock. Move those files out "
                      "or, if the folder holds no secret, run chmod o+x on it.");
  }
  return confine_words(setting, access, {});
}

std::string open_secret_message(const fs::path& secret) {
  return "other users can read " + secret.string() + "; run: chmod o-rwx " +
         shell_quoted(secret.string());
}

}  // namespace assay
