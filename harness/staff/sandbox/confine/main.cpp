// assay-confine OPTION... -- COMMAND...: gives up rights, then becomes the command.

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/random.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <string_view>

#include "staff/sandbox/confine/confine.hpp"

namespace assay::confine {
namespace {

// Backstops between the watchdog's samples, well above its own limits.
constexpr rlim_t most_threads = 1024;
constexpr rlim_t most_descriptors = 64;  // pipes hold memory that the watchdog cannot see

struct Options {
  uid_t user = 0;
  bool processes = false;
  bool files = false;
  bool in_namespaces = false;
  bool landlock = false;
  bool pass_folders = false;
  std::vector<const char*> readable;
  std::vector<const char*> writable;
  char** command = nullptr;
};

Options options_from(char** word) {
  Options options;
  for (; word[0] != nullptr && word[1] != nullptr && options.command == nullptr; ++word) {
    const std::string_view name = *word;
    if (name == "--") {
      options.command = word + 1;
    } else if (name == "--user") {
      options.user = std::strtoul(*++word, nullptr, 10);
    } else if (name == "--read") {
      options.readable.push_back(*++word);
    } else if (name == "--write") {
      options.writable.push_back(*++word);
    } else if (name == "--processes") {
      options.processes = true;
    } else if (name == "--files") {
      options.files = true;
    } else if (name == "--in-namespaces") {
      options.in_namespaces = true;
    } else if (name == "--landlock") {
      options.landlock = true;
    } else if (name == "--pass-folders") {
      options.pass_folders = true;
    } else {
      break;
    }
  }
  errno = EINVAL;
  require(options.command != nullptr, "this program is for assay's own use");
  return options;
}

void lower_limit(decltype(RLIMIT_NPROC) resource, rlim_t most) {
  rlimit limit{};
  getrlimit(resource, &limit);
  limit.rlim_cur = limit.rlim_max = std::min(limit.rlim_max, most);
  require(setrlimit(resource, &limit) == 0, "cannot set a limit");
}

int open_program(const std::string& name) {
  if (name.find('/') != std::string::npos) return open(name.c_str(), O_PATH | O_CLOEXEC);
  const char* variable = std::getenv("PATH");
  std::string folders = std::string(variable != nullptr ? variable : "/usr/bin:/bin") + ":";
  for (std::size_t end = 0; (end = folders.find(':')) != std::string::npos;) {
    const std::string file = folders.substr(0, end) + "/" + name;
    if (access(file.c_str(), X_OK) == 0) return open(file.c_str(), O_PATH | O_CLOEXEC);
    folders.erase(0, end + 1);
  }
  return -1;
}

/// Returns whether signals are kept inside.
bool give_up_rights(const Options& options) {
  const pid_t parent = getppid();
  require(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0, "cannot give up privileges");
  const bool scoped = options.landlock && restrict_files(options.readable, options.writable);
  if (options.user != 0) {
    become(options.user, options.pass_folders && options.landlock);
    lower_limit(RLIMIT_NPROC, most_threads);  // counted per user, so of use only here
  }
  errno = EPERM;
  require(getuid() != 0 && geteuid() != 0, "will not run a command as root");
  follow_parent(parent, SIGKILL);  // a change of user clears it
  umask(022);
  return scoped || options.in_namespaces || options.user != 0;
}

void start_compiler(const Options& options) {
  // Landlock does not guard chmod, and the grader's own user owns files outside.
  const bool may_change_modes = options.in_namespaces || options.user != 0;
  if (!options.in_namespaces) supervise(!may_change_modes);
  filter_compiler(give_up_rights(options), may_change_modes, options.files);
  execvp(options.command[0], options.command);
}

void start_solution(const Options& options) {
  const int program = open_program(options.command[0]);
  require(program >= 0, options.command[0]);
  give_up_rights(options);
  lower_limit(RLIMIT_NOFILE, most_descriptors);
  // A later exec from a second thread would shed the signal that follow_parent asked for.
  std::uintptr_t password = 0;
  require(getrandom(&password, sizeof password, 0) == sizeof password, "cannot get random bytes");
  filter_solution(password, options.files);
  syscall(SYS_execveat, program, "", options.command, environ, AT_EMPTY_PATH, password);
}

}  // namespace

void require(bool done, const char* what) {
  if (done) return;
  std::fprintf(stderr, "assay-confine: %s: %s\n", what, std::strerror(errno));
  _exit(125);
}

}  // namespace assay::confine

int main(int /*count*/, char** words) {
  using namespace assay::confine;
  const Options options = options_from(words + 1);
  options.processes ? start_compiler(options) : start_solution(options);
  require(false, options.command[0]);
}
