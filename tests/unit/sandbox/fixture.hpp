#pragma once

#include <gmock/gmock.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <optional>

#include "staff/sandbox/methods.hpp"
#include "staff/sandbox/sandbox.hpp"
#include "support/error.hpp"

namespace assay {

struct Variant {
  const char* name;
  Method method;
  bool as_root;
};

inline void PrintTo(const Variant& variant, std::ostream* out) { *out << variant.name; }

/// One method for one kind of user, and a folder with a secret and a readable file.
class Confined : public testing::TestWithParam<Variant> {
 protected:
  void SetUp() override {
    if (GetParam().as_root && !was_root_) GTEST_SKIP() << "needs root";
    umask(022);
    fs::permissions(tools_.path(), fs::perms(0755));
    fs::copy_file(ASSAY_BIN "/assay-confine", program());
    if (was_root_ && !GetParam().as_root) become(65534);
    home_.emplace();
    scratch_.emplace();
    fs::permissions(home(), fs::perms(0755));
    write_file(secret(), "int answer = 42;\n");
    write_file(shown(), "shown\n");
    fs::permissions(secret().parent_path(), fs::perms(0700));
    if (const auto reason = why_unavailable()) GTEST_SKIP() << *reason;
  }

  void TearDown() override {
    if (was_root_) become(0);
  }

  fs::path program() const { return tools_.path() / "assay-confine"; }
  fs::path home() const { return home_->path(); }
  fs::path scratch() const { return scratch_->path(); }
  fs::path secret() const { return home() / "reference/answer.hpp"; }
  fs::path shown() const { return home() / "shown.txt"; }

  Arguments confine(const Access& access) const {
    return GetParam().method({program(), {secret().parent_path()}}, access);
  }

  Command command(bool compiler, const Arguments& arguments) const {
    return {confine({readable.value_or(std::vector{home()}), scratch(), compiler}) + arguments,
            scratch(),
            Arguments{"PATH=/usr/bin:/bin", "TMPDIR=" + scratch().string(),
                      "ASAN_OPTIONS=detect_leaks=0:symbolize=0:exitcode=77"}};
  }

  Ending compiler(const Arguments& arguments) const { return run(command(true, arguments), loose); }
  Ending solution(const Arguments& arguments) const {
    return run(command(false, arguments), loose);
  }

  static constexpr Limits loose{.wall_seconds = 120};
  std::optional<std::vector<fs::path>> readable;  ///< the whole home folder if not set

 private:
  // Root stays the saved user, for the way back. Programs that are started do not inherit that.
  static void become(uid_t user) {
    ASSERT_EQ(setresuid(0, 0, 0), 0);
    ASSERT_EQ(setresgid(user, user, 0), 0);
    ASSERT_EQ(setresuid(user, user, 0), 0);
    prctl(PR_SET_DUMPABLE, 1);
  }

  // Asks the machine and not the code under test, whose faults must fail and not skip.
  static std::optional<std::string> why_unavailable() {
    if (GetParam().method == with_landlock &&
        syscall(SYS_landlock_create_ruleset, nullptr, 0, 1) < 1) {
      return "this machine has no Landlock";
    }
    if (GetParam().method != with_bubblewrap) return std::nullopt;
    if (!find_program("bwrap")) return "bubblewrap is not installed";
    const Ending trial = run({{"bwrap", "--unshare-pid", "--unshare-net", "--ro-bind", "/", "/",
                               "--proc", "/proc", "/bin/true"}});
    return trial.succeeded() ? std::nullopt : std::optional(trial.output);
  }

  bool was_root_ = geteuid() == 0;
  TemporaryFolder tools_;
  std::optional<TemporaryFolder> home_;
  std::optional<TemporaryFolder> scratch_;
};

}  // namespace assay
