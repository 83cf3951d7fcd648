#include <poll.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>
#include <string>

#include "staff/sandbox/confine/confine.hpp"

namespace assay::confine {
namespace {

namespace fs = std::filesystem;

// The filter allows neither setsid nor setpgid, so the group holds every descendant.
void end_group(int /*signal*/) { kill(0, SIGKILL); }

void end_orphans() {
  do {
    std::ifstream children("/proc/self/task/" + std::to_string(getpid()) + "/children");
    for (pid_t child = 0; children >> child;) kill(child, SIGKILL);
  } while (wait(nullptr) > 0);
}

void mark_files_executable() {
  std::error_code error;
  for (fs::recursive_directory_iterator entry(".", error), end; entry != end;
       entry.increment(error)) {
    struct stat status {};
    const char* file = entry->path().c_str();
    if (lstat(file, &status) == 0 && S_ISREG(status.st_mode) && status.st_nlink == 1) {
      chmod(file, 0755);
    }
  }
}

}  // namespace

void follow_parent(pid_t parent, int signal) {
  require(prctl(PR_SET_PDEATHSIG, signal, 0, 0, 0) == 0, "cannot follow the grader");
  // If the grader ended before this program began, only the pipe without a reader shows it.
  pollfd output{STDOUT_FILENO, 0, 0};
  if (getppid() != parent || poll(&output, 1, 0) > 0) _exit(128 + SIGKILL);
}

void supervise(bool mark_executable) {
  require(getpgrp() == getpid() || setpgid(0, 0) == 0, "cannot lead a process group");
  // Orphaned descendants become this process's children, so the watchdog still counts them.
  require(prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) == 0, "cannot adopt orphans");
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  std::signal(SIGTERM, end_group);
  follow_parent(getppid(), SIGTERM);

  const pid_t command = fork();
  require(command >= 0, "cannot start a process");
  if (command == 0) return;
  int status = 0;
  for (pid_t ended = 0; ended != command;) {
    ended = wait(&status);
    require(ended > 0, "cannot wait for the command");
  }
  end_orphans();
  if (mark_executable) mark_files_executable();
  _exit(WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status));
}

}  // namespace assay::confine
