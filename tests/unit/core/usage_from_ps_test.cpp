#include "process/usage_from_ps.hpp"

#include <gtest/gtest.h>
#include <sched.h>
#include <sys/mount.h>
#include <unistd.h>

#include "../scoped_variable.hpp"
#include "process/process.hpp"

namespace assay {
namespace {

TEST(UsageFromPs, AddsUpAProcessAndItsDescendants) {
  const std::string listing =
      "    0     0 Ss    100 189:36.15\n"
      "   10     0 Ss   1000   0:01.25\n"
      "   11    10 S+   2000   1:00.50\n"
      "   12    11 I      72   0:00.00\n"
      "   20     0 U<s     1 1-02:00:03\n";
  const Usage tree = usage_in_listing(listing, 10).value();
  EXPECT_DOUBLE_EQ(tree.cpu_seconds, 61.75);
  EXPECT_EQ(tree.resident_bytes, 3 * mebibyte);
  EXPECT_EQ(tree.threads, 3U);
  EXPECT_TRUE(tree.asleep);
  EXPECT_DOUBLE_EQ(usage_in_listing(listing, 20).value().cpu_seconds, 26 * 3600 + 3);
  EXPECT_FALSE(usage_in_listing(listing, 0).value().asleep) << "20 waits for a disk";
  EXPECT_FALSE(usage_in_listing(listing, 13));
}

TEST(UsageFromPs, TheSystemsPsKnowsThisProcess) {
  if (!find_program("ps")) GTEST_SKIP() << "ps is not installed";
  EXPECT_GT(usage_from_ps(getpid()).value().resident_bytes, mebibyte);
}

/// Linux's own ps needs /proc, so a script stands in for that of macOS.
Limit limit_on_sleeper_without_proc(const fs::path& folder) {
  const std::string id_file = folder / "id";
  write_file(folder / "ps", "#!/bin/sh\nread id <" + id_file + "\necho \"$id 1 S+ 600 0:00.01\"\n");
  fs::permissions(folder / "ps", fs::perms::owner_all);
  const ScopedVariable path("PATH", folder.string() + ":/usr/bin:/bin");
  if (unshare(CLONE_NEWNS) != 0 || mount("none", "/", nullptr, MS_REC | MS_PRIVATE, nullptr) != 0 ||
      mount("none", "/proc", "tmpfs", 0, nullptr) != 0)
    return Limit::none;
  const Command sleeper{{"sh", "-c", "echo $$ >" + id_file + "; exec sleep 60"}};
  return run(sleeper, {.asleep_seconds = 0.3, .wall_seconds = 30}).broken;
}

TEST(UsageFromPs, ABlockedProcessIsStoppedWithoutProc) {
  if (!find_program("unshare") || !run({{"unshare", "--mount", "true"}}).succeeded())
    GTEST_SKIP() << "hiding /proc needs a mount namespace";
  const TemporaryFolder folder;
  EXPECT_EXIT(_exit(static_cast<int>(limit_on_sleeper_without_proc(folder.path()))),
              testing::ExitedWithCode(static_cast<int>(Limit::asleep)), "");
}

}  // namespace
}  // namespace assay
