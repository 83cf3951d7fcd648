#include "staff/sandbox/users.hpp"

#include <grp.h>
#include <pwd.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <mutex>
#include <random>
#include <set>

#include "support/error.hpp"

namespace assay {
namespace {

// Above ordinary accounts, and within the 65536 ids that a rootless container has.
constexpr uid_t first_id = 40000;
constexpr uid_t id_count = 20000;

uid_t owner_of(const fs::path& path) {
  struct stat status {};
  return lstat(path.c_str(), &status) == 0 ? status.st_uid : 0;
}

uid_t unused_id(const fs::path& parent) {
  std::set<uid_t> taken;
  for (const auto& entry : fs::directory_iterator(parent)) taken.insert(owner_of(entry));
  // The random start keeps apart graders that do not see each other's folders.
  static uid_t turn = std::random_device()() % id_count;
  for (uid_t tried = 0; tried < id_count; ++tried) {
    const uid_t id = first_id + ++turn % id_count;
    if (!taken.contains(id) && getpwuid(id) == nullptr && getgrgid(id) == nullptr) return id;
  }
  throw GraderFault(parent.string() +
                    ": no user id is free; remove old assay-scratch-* folders here");
}

void give(const fs::path& path, uid_t id) {
  if (lchown(path.c_str(), id, id) == 0 || errno == ENOENT) return;
  throw GraderFault(path.string() +
                    ": cannot give this to an unprivileged user: " + std::strerror(errno));
}

}  // namespace

uid_t hand_over(const fs::path& folder) {
  static std::mutex choosing;
  const std::lock_guard lock(choosing);
  const fs::path real = fs::canonical(folder);
  uid_t id = owner_of(real);
  if (id < first_id || id >= first_id + id_count) id = unused_id(real.parent_path());
  give(real, id);
  for (const auto& entry : fs::recursive_directory_iterator(real)) {
    // A file with a second name also lives elsewhere, and must keep its owner there.
    std::error_code gone;
    if (entry.is_directory(gone) || entry.hard_link_count(gone) == 1) give(entry, id);
  }
  return id;
}

}  // namespace assay
