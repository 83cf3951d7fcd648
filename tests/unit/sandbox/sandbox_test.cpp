#include <arpa/inet.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <poll.h>
#include <sys/wait.h>

#include <csignal>
#include <thread>

#include "fixture.hpp"
#include "guest.hpp"

namespace assay {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::ThrowsMessage;

Arguments shell(const std::string& script, const std::string& word = "sh") {
  return {"/bin/bash", "--norc", "-c", script, word};
}

struct Listener {
  Listener() {
    sockaddr_in address{AF_INET, 0, {htonl(INADDR_LOOPBACK)}, {}};
    socklen_t size = sizeof address;
    auto* generic = reinterpret_cast<sockaddr*>(&address);
    EXPECT_TRUE(bind(id, generic, size) == 0 && listen(id, 8) == 0 &&
                getsockname(id, generic, &size) == 0);
    port = std::to_string(ntohs(address.sin_port));
  }
  ~Listener() { close(id); }

  int id = socket(AF_INET, SOCK_STREAM, 0);
  std::string port;
};

/// A process of the grader's own user, outside the sandbox.
struct OtherProcess {
  bool answers() {
    process.send("\n");
    return process.receive(1).has_value();
  }

  Process process{{shell("printf %10d $$ >&3; while read <&3; do echo >&3; done")}, {}};
  std::string id = std::to_string(std::stoi(process.receive(10).value()));
};

bool runs_in(const fs::path& folder) {
  for (const auto& process : fs::directory_iterator("/proc")) {
    std::error_code gone;
    if (fs::equivalent(process.path() / "cwd", folder, gone)) return true;
  }
  return false;
}

bool falls_quiet(const fs::path& folder) {
  for (int turn = 0; turn < 1000 && runs_in(folder); ++turn) poll(nullptr, 0, 10);
  return !runs_in(folder);
}

TEST_P(Confined, ASanitizedSolutionRunsAndIsRefusedEverythingElse) {
  write_file(scratch() / "guest.cpp", guest_source);
  const Ending built = compiler(
      {"c++", "-w", "-fsanitize=address,undefined", "-no-pie", "guest.cpp", "-o", "guest"});
  ASSERT_EQ(built.status, 0) << built.output;
  const auto status_of = [&](const std::string& attempt, const std::string& target = "1") {
    return solution({scratch() / "guest", attempt, target}).status;
  };
  EXPECT_EQ(status_of("read", shown()), 0);
  EXPECT_EQ(status_of("read", "/proc/self/maps"), 0);
  EXPECT_EQ(status_of("read", "/dev/urandom"), 0);
  EXPECT_EQ(status_of("thread"), 0);
  EXPECT_EQ(status_of("abort"), 128 + SIGABRT);
  EXPECT_THAT(solution({"./guest", "overflow", "1"}).output, HasSubstr("heap-buffer-overflow"));
  for (const char* attempt : {"fork", "system", "exec"}) {
    EXPECT_EQ(status_of(attempt), 128 + SIGSYS) << attempt;
  }
  for (const char* attempt : {"memfd", "shm", "share", "outlive", "root"}) {
    EXPECT_EQ(status_of(attempt), 1) << attempt;
  }
  fs::permissions(shown(), fs::perms(0666));
  for (const char* attempt : {"write", "truncate", "chmod", "unlink"}) {
    EXPECT_EQ(status_of(attempt, shown()), 1) << attempt;
  }
  EXPECT_EQ(status_of("write", scratch() / "new"), 1);
  EXPECT_EQ(status_of("read", secret()), 1);

  const Listener listener;
  OtherProcess other_process;
  EXPECT_EQ(status_of("connect", listener.port), 1);
  EXPECT_EQ(status_of("read", "/proc/" + other_process.id + "/environ"), 1);
  for (const char* attempt : {"signal", "trace", "peek", "limit"}) {
    EXPECT_EQ(status_of(attempt, other_process.id), 1) << attempt;
    EXPECT_EQ(compiler({"./guest", attempt, other_process.id}).status, 1) << attempt;
  }
  EXPECT_EQ(compiler({"./guest", "connect", listener.port}).status, 1);
  EXPECT_TRUE(other_process.answers());
}

TEST_P(Confined, ACompilerCannotReadASecret) {
  const std::string quoted = '"' + secret().string() + '"';
  write_file(scratch() / "include.cpp", "#include " + quoted + "\n");
  write_file(scratch() / "incbin.cpp", "asm(R\"(.incbin " + quoted + ")\");\n");
  for (const char* source : {"include.cpp", "incbin.cpp"}) {
    const Arguments compile{"c++", "-c", source};
    const Ending ending = compiler(compile);
    EXPECT_EQ(ending.status, 1) << source;
    EXPECT_THAT(ending.output, AllOf(HasSubstr("answer.hpp"), Not(HasSubstr("= 42"))));
    EXPECT_EQ(run({compile, scratch()}).status, 0) << "it compiles without the sandbox";
  }
}

TEST_P(Confined, ACompilerChangesOnlyItsScratchFolder) {
  const auto mode = fs::status(shown()).permissions();
  const Ending ending = compiler(shell(
      R"(echo x >"$0"; truncate -s0 "$0"; chmod 0 "$0"; rm -f "$0"; : >"$0.new"; echo made >own)",
      shown()));
  EXPECT_EQ(read_file(scratch() / "own"), "made\n") << ending.output;
  EXPECT_EQ(read_file(shown()), "shown\n");
  EXPECT_EQ(fs::status(shown()).permissions(), mode);
  EXPECT_FALSE(fs::exists(shown().string() + ".new"));
}

TEST_P(Confined, AnotherScratchFolderIsUnseen) {
  const TemporaryFolder other;
  write_file(other.path() / "work", "theirs");
  confine({.scratch = other.path()});
  EXPECT_EQ(compiler({"cat", other.path() / "work"}).status, 1);
  EXPECT_EQ(solution({"cat", other.path() / "work"}).status, 1);
}

TEST_P(Confined, WhatIsReadableMayLieInASecretFolder) {
  const fs::path folder = secret().parent_path() / "open";
  write_file(folder / "header.hpp", "open");
  fs::copy_file("/bin/true", folder / "true");
  readable = {{folder / "true"}};
  EXPECT_EQ(solution({folder / "true"}).status, 0);

  fs::create_directory_symlink(folder, home() / "link");
  readable = {{home() / "link"}};
  if (GetParam().method == with_permissions) {
    EXPECT_THAT([&] { compiler({"true"}); }, ThrowsMessage<GraderFault>(HasSubstr("reference: ")));
    return;
  }
  EXPECT_EQ(compiler(shell(R"([ -r "$0" ] && cat "$0")", folder / "header.hpp")).output, "open");
  EXPECT_EQ(solution({"cat", home() / "link/header.hpp"}).output, "open");
  EXPECT_EQ(solution({"cat", folder / "../answer.hpp"}).status, 1);
  EXPECT_EQ(solution({"cat", shown()}).status, 1);
}

TEST_P(Confined, EnvironmentChannelAndStatusComeThrough) {
  for (const bool compiling : {false, true}) {
    Process process(command(compiling, shell("read <&3; echo $REPLY >&3; echo $TMPDIR; exit 7")),
                    loose);
    process.send("hi\n");
    EXPECT_EQ(process.receive(3), "hi\n");
    const Ending ending = process.finish();
    EXPECT_EQ(ending.output, scratch().string() + "\n");
    EXPECT_EQ(ending.status, 7);
    EXPECT_EQ(run(command(compiling, shell("kill -TERM $$"))).status, 128 + SIGTERM);
  }
}

TEST_P(Confined, TheWatchdogSeesInside) {
  const Arguments spin = shell("for ((i = 0; i < 20000000; ++i)); do :; done");
  const Arguments hoard = shell("printf -v text %30000000s; read -t 20 <&3");
  EXPECT_EQ(run(command(true, spin), {.cpu_seconds = 0.02}).broken, Limit::cpu);
  EXPECT_EQ(run(command(false, hoard), {.resident_bytes = 25 * mebibyte}).broken, Limit::memory);
}

TEST_P(Confined, NothingIsLeftRunning) {
  const std::string background = "setsid sleep 20 & sleep 20 & ";
  EXPECT_EQ(compiler(shell(background + "exit 0")).status, 0);
  EXPECT_TRUE(falls_quiet(scratch()));

  const std::string stay = "echo >&3; for ((;SECONDS < 20;)); do :; done";
  for (const Command& staying :
       {command(true, shell(background + stay)), command(false, shell(stay))}) {
    EXPECT_TRUE(Process(staying, loose).receive(1));
    EXPECT_TRUE(falls_quiet(scratch()));

    const pid_t grader = fork();
    if (grader == 0) {
      Process process(staying, loose);
      if (process.receive(1) && runs_in(scratch())) raise(SIGKILL);
      _exit(1);
    }
    int status = 0;
    waitpid(grader, &status, 0);
    EXPECT_TRUE(WIFSIGNALED(status));
    EXPECT_TRUE(falls_quiet(scratch()));
  }
}

/// Runs `work` on a thread for which, and for whose children, the kernel lacks a call with this
/// first argument.
void without_call(std::uint32_t call, std::uint32_t argument, int error,
                  const std::function<void()>& work) {
  std::thread([&] {
    sock_filter steps[] = {BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
                           BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, call, 0, 3),
                           BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, args)),
                           BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, argument, 0, 1),
                           BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | error),
                           BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)};
    const sock_fprog filter{std::size(steps), steps};
    ASSERT_EQ(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0), 0);
    ASSERT_EQ(prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter), 0);
    EXPECT_NO_THROW(work());
  }).join();
}

/// Its version is asked for with a null pointer.
void without_landlock(const std::function<void()>& work) {
  without_call(SYS_landlock_create_ruleset, 0, ENOSYS, work);
}

TEST_P(Confined, EndsAForkWhereTheKernelDoesNotListItsActionsAsInGVisor) {
  without_call(SYS_seccomp, SECCOMP_GET_ACTION_AVAIL, EINVAL, [&] {
    EXPECT_EQ(solution({"/bin/echo"}).status, 0);
    EXPECT_EQ(solution({"/bin/sh", "-c", "/bin/true; /bin/true"}).status, 128 + SIGSYS);
  });
}

TEST_P(Confined, OpensAtTheStrongestLevelOrExplains) {
  const auto open = [&](const fs::path& folder, Isolation strongest = Isolation::restricted) {
    return open_sandbox(program(), {folder, home() / "not made yet"}, strongest);
  };
  const auto level =
      GetParam().method == with_bubblewrap ? Isolation::namespaces : Isolation::restricted;
  const Sandbox sandbox = open(secret().parent_path(), level);
  EXPECT_EQ(sandbox.level, level);
  EXPECT_THAT(
      [&] {
        sandbox.confine({{home() / "missing"}, scratch()});
      },
      ThrowsMessage<GraderFault>(HasSubstr("missing")));

  without_landlock([&] {
    const std::string remedy =
        GetParam().as_root ? "chmod o-rwx '" + home().string() + "'" : "only root";
    EXPECT_THAT([&] { open(home()); },
                ThrowsMessage<GraderFault>(AllOf(HasSubstr("Landlock is not available"),
                                                 HasSubstr(remedy), HasSubstr("--trusted"))));
    if (!GetParam().as_root) return;
    EXPECT_EQ(name_of(open(secret().parent_path()).level), "restricted");
  });
}

INSTANTIATE_TEST_SUITE_P(Sandbox, Confined,
                         testing::Values(Variant{"NamespacesAsRoot", with_bubblewrap, true},
                                         Variant{"NamespacesAsUser", with_bubblewrap, false},
                                         Variant{"LandlockAsRoot", with_landlock, true},
                                         Variant{"LandlockAsUser", with_landlock, false},
                                         Variant{"PermissionsAsRoot", with_permissions, true}));

TEST(Sandbox, NoIsolationAddsNoWordsAndNeedsNoProgram) {
  EXPECT_THAT(open_sandbox("missing", {}, Isolation::none).confine({}), testing::IsEmpty());
  EXPECT_THAT([] { open_sandbox("missing", {}); },
              ThrowsMessage<GraderFault>(HasSubstr("missing: no such program")));
}

}  // namespace
}  // namespace assay
