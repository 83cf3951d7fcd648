#include <gmock/gmock.h>

#include "../scoped_variable.hpp"
#include "compile/toolchain.hpp"
#include "staff/sandbox/sandbox.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

TEST(Sandbox, ShowsTheLibraryPathButNoSecretThatItNames) {
  const TemporaryFolder root;
  const fs::path& top = root.path();
  const Files files{{"lib/file", "library\n"},
                    {"work/reference/queue/file", "reference\n"},
                    {"work/out/file", "marks\n"},
                    {"work/file", "notes\n"}};
  write_files(top, files);
  fs::permissions(top / "lib", fs::perms(0755));
  fs::permissions(top / "lib/file", fs::perms(0644));
  fs::create_directory_symlink(top / "work/out", top / "link");
  const ScopedVariable variable(
      "LD_LIBRARY_PATH",
      joined({top / "lib", top / "work/reference/queue", top / "link", top / "work"}, ":"));

  const Sandbox sandbox =
      open_sandbox(ASSAY_BIN "/assay-confine", {top / "work/reference", top / "work/out"});
  const TemporaryFolder scratch;
  Arguments call = sandbox.confine({.readable = Toolchain::own_folders(),
                                    .scratch = scratch.path(),
                                    .may_start_processes = true}) +
                   Arguments{"sh", "-c", R"(cat "$@" 2>/dev/null)", "sh", top / "link/file"};
  for (const auto& file : files) call.push_back(top / file.first);
  EXPECT_EQ(run(Toolchain::command(call, scratch.path())).output, "library\n");
}

}  // namespace
}  // namespace assay
