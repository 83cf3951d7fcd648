#include "process/spawn.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#include <sys/syscall.h>
#endif

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <sstream>

#include "support/error.hpp"

extern char** environ;

namespace assay {
namespace {

std::vector<char*> pointers_to(const Arguments& texts) {
  std::vector<char*> pointers;
  for (const auto& text : texts) pointers.push_back(const_cast<char*>(text.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

void set_limit(decltype(RLIMIT_CORE) resource, rlim_t most) {
  const rlimit limit{most, most};
  setrlimit(resource, &limit);
}

void close_from(int first) {
#ifdef SYS_close_range
  if (syscall(SYS_close_range, first, ~0U, 0) == 0) return;
#endif
  for (int descriptor = first; descriptor < 1024; ++descriptor) close(descriptor);
}

// Runs between vfork and exec, in the parent's memory, so it makes nothing but system calls.
void detach(const ChildDescriptors& descriptors) {
  setsid();
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  const int output = fcntl(descriptors.output, F_DUPFD, 4);
  const int channel = fcntl(descriptors.channel, F_DUPFD, 4);
  dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
  dup2(output, STDOUT_FILENO);
  dup2(output, STDERR_FILENO);
  dup2(channel, 3);
  close_from(4);
  for (const int number : {SIGPIPE, SIGXFSZ}) std::signal(number, SIG_DFL);
  set_limit(RLIMIT_CORE, 0);
  if (rlimit stack{}; getrlimit(RLIMIT_STACK, &stack) == 0) {
    stack.rlim_cur = std::min<rlim_t>(stack.rlim_max, descriptors.stack_bytes);
    setrlimit(RLIMIT_STACK, &stack);
  }
  if (descriptors.file_bytes > 0) set_limit(RLIMIT_FSIZE, descriptors.file_bytes);
}

}  // namespace

std::optional<fs::path> find_program(const std::string& name) {
  const auto runnable = [](const fs::path& file) {
    return access(file.c_str(), X_OK) == 0 && !fs::is_directory(file);
  };
  if (name.find('/') != std::string::npos) {
    return runnable(name) ? std::optional(fs::absolute(name)) : std::nullopt;
  }
  const char* path = std::getenv("PATH");
  std::istringstream folders(path != nullptr ? path : "/usr/bin:/bin");
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (const auto file = fs::path(folder) / name; runnable(file)) return fs::absolute(file);
  }
  return std::nullopt;
}

pid_t spawn(const Command& command, const std::optional<ChildDescriptors>& descriptors) {
  const std::string& name = command.arguments.at(0);
  const auto program = find_program(name);
  if (!program) throw GraderFault(name + ": no such program");
  const auto arguments = pointers_to(command.arguments);
  const auto variables =
      command.environment ? pointers_to(*command.environment) : std::vector<char*>();

  // vfork, since after a fork each page that this process writes to would have to be copied.
  const pid_t child = vfork();
  if (child < 0) throw GraderFault(name + ": cannot start: " + std::strerror(errno));
  if (child > 0) return child;
  if (descriptors) detach(*descriptors);
  if (command.folder.empty() || chdir(command.folder.c_str()) == 0) {
    execve(program->c_str(), arguments.data(), command.environment ? variables.data() : environ);
  }
  _exit(127);
}

int wait_for(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) return 127;
  }
  return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

int run_attached(const Command& command) { return wait_for(spawn(command, std::nullopt)); }

}  // namespace assay
