// The seccomp filters. They list what is allowed; any other call fails with ENOSYS, which makes
// the C library fall back on an older call, such as from clone3 to clone.

#include <fcntl.h>
#include <sched.h>
#include <seccomp.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <cerrno>
#include <initializer_list>
#include <optional>
#include <utility>

#include "staff/sandbox/confine/confine.hpp"

namespace assay::confine {
namespace {

using Names = std::initializer_list<const char*>;

// clang-format off
const Names harmless = {
    // Open descriptors
    "read", "readv", "pread64", "write", "writev", "pwrite64", "lseek", "close", "close_range",
    "dup", "dup2", "dup3", "pipe", "pipe2", "poll", "ppoll", "select", "pselect6", "sendto",
    "recvfrom",
    // Looking at files
    "stat", "lstat", "fstat", "newfstatat", "statx", "statfs", "fstatfs", "access", "faccessat",
    "faccessat2", "readlink", "readlinkat", "getdents64", "getcwd", "chdir", "fchdir", "umask",
    // Memory
    "brk", "munmap", "mremap", "mprotect", "madvise", "mincore", "msync", "membarrier",
    // Threads and their own signals
    "futex", "set_robust_list", "set_tid_address", "rseq", "arch_prctl", "sched_yield",
    "sched_getaffinity", "getcpu", "rt_sigaction", "rt_sigprocmask", "rt_sigreturn",
    "rt_sigsuspend", "rt_sigtimedwait", "rt_sigpending", "sigaltstack", "restart_syscall", "wait4",
    "waitid", "exit", "exit_group",
    // Time
    "clock_gettime", "clock_getres", "gettimeofday", "time", "times", "nanosleep",
    "clock_nanosleep", "pause", "alarm", "setitimer", "getitimer",
    // Facts about itself
    "getpid", "gettid", "getppid", "getpgrp", "getuid", "geteuid", "getgid", "getegid", "getgroups",
    "getresuid", "getresgid", "getrlimit", "setrlimit", "getrusage", "uname", "sysinfo",
    "getrandom"};
// clang-format on

const Names signalling = {"kill", "tgkill"};
constexpr std::pair<const char*, unsigned> flags_argument[] = {{"open", 1}, {"openat", 2}};
constexpr std::uint64_t unusual_clone = CLONE_NEWNS | CLONE_NEWCGROUP | CLONE_NEWUTS |
                                        CLONE_NEWIPC | CLONE_NEWUSER | CLONE_NEWPID | CLONE_NEWNET |
                                        CLONE_PARENT;

scmp_arg_cmp bits(unsigned argument, std::uint64_t mask, std::uint64_t value) {
  return {argument, SCMP_CMP_MASKED_EQ, mask, value};
}

scmp_arg_cmp equals(unsigned argument, std::uint32_t value) {
  return bits(argument, UINT32_MAX, value);
}

/// Some kernels, such as gVisor's, cannot say that they can end a whole process. Ending the thread
/// stops the call too, and is the same for a solution that has only one.
std::uint32_t fatal_action() {
  return seccomp_init(SCMP_ACT_KILL_PROCESS) != nullptr ? SCMP_ACT_KILL_PROCESS : SCMP_ACT_KILL;
}

class Filter {
 public:
  Filter() {
    require(rules_ != nullptr, "cannot make a seccomp filter");
    check(seccomp_attr_set(rules_, SCMP_FLTATR_ACT_BADARCH, SCMP_ACT_ERRNO(ENOSYS)));
    allow(harmless);
    allow({"prlimit64"}, equals(0, 0));
    add(SCMP_ACT_ERRNO(ENOTTY), {"ioctl"});
    add(SCMP_ACT_ERRNO(EACCES), {"socket", "socketpair"});
    // Not F_SETOWN, which signals others, nor locks, which hold them up.
    for (const int command : {F_DUPFD, F_DUPFD_CLOEXEC, F_GETFD, F_SETFD, F_GETFL, F_SETFL}) {
      allow({"fcntl"}, equals(1, command));
    }
    for (const int option : {PR_SET_NAME, PR_GET_NAME}) allow({"prctl"}, equals(0, option));
  }

  void add(std::uint32_t action, Names names, std::optional<scmp_arg_cmp> condition = {}) {
    for (const char* name : names) {
      const int call = seccomp_syscall_resolve_name(name);
      if (call < 0) continue;  // not on this architecture
      check(seccomp_rule_add_array(rules_, action, call, condition ? 1 : 0,
                                   condition ? &*condition : nullptr));
    }
  }

  void allow(Names names, std::optional<scmp_arg_cmp> condition = {}) {
    add(SCMP_ACT_ALLOW, names, condition);
  }

  void load() { check(seccomp_load(rules_)); }

 private:
  static void check(int result) {
    errno = -result;
    require(result == 0, "cannot set up seccomp");
  }

  scmp_filter_ctx rules_ = seccomp_init(SCMP_ACT_ERRNO(ENOSYS));  // goes at exec
};

/// The filter only allows the calls. The mounts, Landlock or the permissions decide where they may
/// write.
void allow_writing(Filter& filter) {
  filter.allow({"ftruncate", "fsync", "unlink", "unlinkat", "rename", "renameat", "renameat2"});
  for (const auto& [name, flags] : flags_argument) {
    // Before its version 3, Landlock lets a file be truncated by opening it for reading.
    filter.allow({name}, bits(flags, O_TRUNC, 0));
    for (const int mode : {O_WRONLY, O_RDWR}) filter.allow({name}, bits(flags, O_ACCMODE, mode));
  }
}

void allow_only_reading(Filter& filter) {
  for (const auto& [name, flags] : flags_argument) {
    filter.allow({name}, bits(flags, O_ACCMODE | O_CREAT | O_TRUNC, 0));
    for (const int bit : {O_WRONLY, O_RDWR}) {
      filter.add(SCMP_ACT_ERRNO(EACCES), {name}, bits(flags, bit, bit));
    }
  }
}

}  // namespace

void filter_compiler(bool may_signal, bool may_change_modes, bool may_make_folders) {
  Filter filter;
  filter.allow({"fork", "vfork", "execve", "mmap"});
  filter.allow({"clone"}, bits(0, unusual_clone, 0));
  allow_writing(filter);
  filter.allow(signalling, may_signal ? std::nullopt : std::optional(equals(0, getpid())));
  if (may_make_folders) {
    filter.allow({"mkdir", "mkdirat", "rmdir"});
    // CMake waits for its children with these.
    filter.allow({"epoll_create1", "epoll_ctl", "epoll_wait", "epoll_pwait", "eventfd2"});
    // CMake dates its copies, and Make resets the ids of its children. Both may think that they
    // did.
    filter.add(SCMP_ACT_ERRNO(0), {"utimensat", "setresuid", "setresgid"});
  }
  // mold stops if chmod fails, so where it is not allowed it succeeds and does nothing.
  filter.add(may_change_modes ? SCMP_ACT_ALLOW : SCMP_ACT_ERRNO(0),
             {"chmod", "fchmod", "fchmodat"});
  filter.load();
}

void filter_solution(std::uintptr_t password, bool may_write_files) {
  Filter filter;
  filter.allow({"execveat"}, bits(5, UINTPTR_MAX, password));
  filter.allow({"clone"}, bits(0, unusual_clone | CLONE_THREAD, CLONE_THREAD));
  filter.add(fatal_action(), {"clone"}, bits(0, CLONE_THREAD, 0));
  filter.add(fatal_action(), {"fork", "vfork", "execve"});
  // Shared pages can be kept without being resident in any process.
  filter.allow({"mmap"}, bits(3, MAP_SHARED, 0));
  if (may_write_files) {
    allow_writing(filter);
    filter.allow({"mkdir", "mkdirat", "rmdir"});
    filter.add(SCMP_ACT_ERRNO(0), {"fchmod"});  // std::filesystem::copy_file stops if it fails
  } else {
    allow_only_reading(filter);
  }
  filter.allow(signalling, equals(0, getpid()));
  filter.load();
}

}  // namespace assay::confine
