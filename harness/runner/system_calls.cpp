#include "runner/system_calls.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "runner/stop.hpp"

namespace assay::runner {
namespace {

constexpr int most_descriptors = 64;

char work_folder[4096];

bool lies_in(std::string_view path, std::string_view folder) {
  return !folder.empty() && path.starts_with(folder) && path.substr(folder.size()).starts_with('/');
}

/// Whether a ".." leads out of the folder at which the path starts, or is in an absolute one.
bool climbs_out(std::string_view path) {
  int depth = path.starts_with('/') ? INT_MIN : 0;
  for (auto end = path.find('/'); end != std::string_view::npos; end = path.find('/')) {
    const std::string_view name = path.substr(0, end);
    if (name == ".." && depth <= 0) return true;
    depth += name == ".." ? -1 : name.empty() || name == "." ? 0 : 1;
    path.remove_prefix(end + 1);
  }
  return false;
}

bool may_open(std::string_view path, std::string_view mode) {
  if (climbs_out(path)) return false;
  const char* temporary = std::getenv("TMPDIR");
  if (!path.starts_with('/') || path == "/dev/null" || lies_in(path, work_folder) ||
      lies_in(path, temporary != nullptr ? temporary : "") || lies_in(path, "/tmp"))
    return true;
  const auto system = {"/usr", "/lib", "/etc", "/dev", "/proc", "/sys"};
  return mode.find_first_of("wa+") == std::string_view::npos &&
         std::any_of(system.begin(), system.end(),
                     [&](auto folder) { return lies_in(path, folder); });
}

/// Calls the library's function of this name, unless the sandbox would refuse.
template <class... Stream>
std::FILE* open_file(const char* function, const char* path, const char* mode, Stream... stream) {
  // A test that was written to run in build/ looks for its data above that.
  while (path != nullptr && runs_a_suite() && std::string_view(path).starts_with("../")) path += 3;
  if (path != nullptr && !may_open(path, mode)) {
    send_trace(protocol::Trace::Event::refused_file, path);
    errno = EACCES;
    return nullptr;
  }
  // /tmp stands for the working folder, but not in a suite, whose tests may reach a file in ways
  // that are not seen here.
  if (path != nullptr && !runs_a_suite() && lies_in(path, "/tmp") && !lies_in(path, work_folder))
    path += std::string_view("/tmp/").size();
  using Open = std::FILE* (*)(const char*, const char*, Stream...);
  return reinterpret_cast<Open>(dlsym(RTLD_NEXT, function))(path, mode, stream...);
}

}  // namespace

void limit_files() {
  if (getcwd(work_folder, sizeof work_folder) == nullptr) work_folder[0] = '\0';
  std::signal(SIGXFSZ, SIG_IGN);
  const rlimit descriptors{most_descriptors, most_descriptors};
  setrlimit(RLIMIT_NOFILE, &descriptors);
}

void close_forgotten_files() {
  constexpr int kept = 8;
  if (fcntl(2 * kept, F_GETFD) < 0) return;
  for (int descriptor = kept; descriptor < most_descriptors; ++descriptor) close(descriptor);
}

// Each of the following takes the place of the C library's function of that name.
#define ASSAY_TEXT(word) #word
#define ASSAY_SYMBOL(prefix, name) asm(ASSAY_TEXT(prefix) #name)
#define ASSAY_REPLACE(name, Result, ...)                                                  \
  [[gnu::weak]] Result own_##name(__VA_ARGS__) ASSAY_SYMBOL(__USER_LABEL_PREFIX__, name); \
  Result own_##name(__VA_ARGS__)
#define ASSAY_FORBID(name) \
  ASSAY_REPLACE(name, void, void) { stop_here(protocol::Kind::starts_process, #name); }

ASSAY_REPLACE(fopen, std::FILE*, const char* path, const char* mode) {
  return open_file("fopen", path, mode);
}
ASSAY_REPLACE(fopen64, std::FILE*, const char* path, const char* mode) {
  return open_file("fopen", path, mode);
}
ASSAY_REPLACE(freopen, std::FILE*, const char* path, const char* mode, std::FILE* stream) {
  return open_file("freopen", path, mode, stream);
}
ASSAY_REPLACE(socket, int, void) {
  errno = EACCES;
  return -1;
}

ASSAY_FORBID(system)
ASSAY_FORBID(popen)
ASSAY_FORBID(fork)
ASSAY_FORBID(vfork)
ASSAY_FORBID(posix_spawn)
ASSAY_FORBID(posix_spawnp)
ASSAY_FORBID(execl)
ASSAY_FORBID(execlp)
ASSAY_FORBID(execv)
ASSAY_FORBID(execve)
ASSAY_FORBID(execvp)

}  // namespace assay::runner
