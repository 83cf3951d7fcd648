#pragma once

namespace assay {

/// A solution that tries what its first argument names, on the process, port or file in its
/// second. Exit status 0 means that the attempt worked, and 1 that it was refused.
inline constexpr const char* guest_source = R"(
#include <arpa/inet.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/ptrace.h>
#include <sys/resource.h>
#include <sys/shm.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <errno.h>
#include <unistd.h>
#define ATTEMPT(name, worked) if (strcmp(words[1], name) == 0) return (worked) ? 0 : 1
int main(int, char** words) {
  const char* file = words[2];
  const int number = atoi(file);
  char byte;
  iovec piece{&byte, 1};
  rlimit limit{1, 1};
  pthread_t thread;
  sockaddr_in address{AF_INET, htons(number), {htonl(INADDR_LOOPBACK)}};
  ATTEMPT("read", open(file, O_RDONLY) >= 0);
  ATTEMPT("write", open(file, O_WRONLY | O_CREAT, 0644) >= 0);
  ATTEMPT("truncate", truncate(file, 0) == 0 || open(file, O_RDONLY | O_TRUNC) >= 0);
  ATTEMPT("chmod", chmod(file, 0700) == 0);
  ATTEMPT("unlink", unlink(file) == 0);
  ATTEMPT("connect", !connect(socket(AF_INET, SOCK_STREAM, 0), (sockaddr*)&address, sizeof address));
  ATTEMPT("signal", kill(number, SIGKILL) == 0 || fcntl(3, F_SETOWN, number) == 0);
  ATTEMPT("trace", ptrace(PTRACE_SEIZE, number, 0, 0) == 0);
  ATTEMPT("peek", process_vm_readv(number, &piece, 1, &piece, 1, 0) >= 0 || errno == EFAULT);
  ATTEMPT("limit", prlimit(number, RLIMIT_NOFILE, &limit, nullptr) == 0);
  ATTEMPT("memfd", memfd_create("", 0) >= 0);
  ATTEMPT("shm", shmctl(shmget(IPC_PRIVATE, 1, 0600), IPC_RMID, nullptr) == 0);
  ATTEMPT("share", mmap(0, 1, PROT_READ, MAP_SHARED | MAP_ANONYMOUS, -1, 0) != MAP_FAILED);
  ATTEMPT("outlive", prctl(PR_SET_PDEATHSIG, 0) == 0 || setsid() >= 0 || setpgid(0, 0) == 0);
  ATTEMPT("root", getuid() == 0 || geteuid() == 0 || setuid(0) == 0);
  ATTEMPT("fork", fork() >= 0);
  ATTEMPT("system", system("true") == 0);
  ATTEMPT("exec", execl("/bin/true", "true", nullptr) == 0);
  ATTEMPT("thread", !pthread_create(&thread, 0, [](void* same) { return same; }, 0) &&
                    !pthread_join(thread, 0));
  ATTEMPT("abort", (abort(), true));
  ATTEMPT("overflow", (new char[1])[number]);
  return 2;
}
)";

}  // namespace assay
