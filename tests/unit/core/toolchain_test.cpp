#include "compile/toolchain.hpp"

#include <gmock/gmock.h>

#include "../scoped_variable.hpp"
#include "compile/search_paths.hpp"
#include "compile/user_flags.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

UserFlags sorted_flags(std::string_view flags) { return sort_flags(split(flags, ' ')); }

TEST(UserFlags, ThoseThatChooseOrLocateTheToolchainArePassedOn) {
  const UserFlags flags = sorted_flags(
      "-stdlib=libc++ --sysroot /sys -I/inc -isystem /more -target arm64 -L /lib -lc++abi "
      "-Wl,-O1,-rpath,/a:/b -Wl,-rpath -Wl,/c -Xlinker -rpath-link=/d");
  EXPECT_EQ(joined(flags.for_compiling, " "),
            "-stdlib=libc++ --sysroot=/sys -isystem/inc -isystem /more --target=arm64");
  EXPECT_EQ(joined(flags.for_linking, " "),
            "-L/lib -lc++abi -Wl,-rpath,/a:/b -Wl,-rpath,/c -Wl,-rpath-link,/d");
  EXPECT_EQ(joined(flags.folders, " "), "/sys /inc /more /lib /a /b /c /d");
  EXPECT_EQ(joined(flags.left_out, " "), "-Wl,-O1");
}

TEST(UserFlags, NoneThatCouldChangeAGradeIsPassedOn) {
  const std::string given =
      "-O3 -g0 -Werror -w -DNDEBUG -D_GLIBCXX_DEBUG -std=c++17 -ffast-math -funsigned-char "
      "-march=native -fno-sanitize=all -include /all.hpp -Xclang -I/inc -I . -L lib -ltcmalloc "
      "-Wl,-s";
  const UserFlags flags = sorted_flags(given);
  EXPECT_THAT(flags.for_compiling + flags.for_linking + flags.folders, testing::IsEmpty());
  EXPECT_EQ(joined(flags.left_out, " "), given);
}

TEST(SearchPaths, ShowAnInstallationsPartsAndNoFolderWithTheUsersFiles) {
  const TemporaryFolder root;
  const fs::path home = root.path() / "home";
  write_files(home, {{"bin/g++", ""},
                     {"lib/libasan.so", ""},
                     {"marks/marks.csv", ""},
                     {"course/course.toml", ""},
                     {"course/reference/queue/queue.hpp", ""},
                     {"behind/lib/gcc/x/12/libgcc.a", ""}});
  fs::create_directory_symlink(home, root.path() / "link");
  const ScopedVariable variable("HOME", home);
  const Arguments named{"/",
                        "/usr/lib",
                        home,
                        root.path(),
                        root.path() / "link",
                        home / "course",
                        home / "course/reference/queue",
                        home / "absent",
                        fs::temp_directory_path(),
                        home / "behind/lib/gcc/x/12"};
  EXPECT_THAT(folders_to_show({home / "bin/g++"}, named),
              testing::UnorderedElementsAre(home / "bin", home / "bin/g++", home / "lib",
                                            home / "behind/lib", home / "behind/lib/gcc/x/12"));
}

TEST(Toolchain, TheLibraryPathReachesTheCompilerTheSandboxAndTheCacheKeys) {
  const TemporaryFolder libraries;
  const std::string identity = Toolchain::identity().text();
  const ScopedVariable variable("LD_LIBRARY_PATH", ".::lib:" + libraries.path().string());
  const Ending ending = run(Toolchain::command({"printenv", "LD_LIBRARY_PATH"}, libraries.path()));
  const auto entries = split(trimmed(ending.output), ':');
  EXPECT_EQ(entries.back(), libraries.path());
  EXPECT_THAT(entries, testing::Each(testing::StartsWith("/")));
  EXPECT_THAT(Toolchain::own_folders(), testing::Contains(libraries.path()));
  EXPECT_NE(Toolchain::identity().text(), identity);
}

TEST(Toolchain, EveryKindOfSourceHasASignedChar) {
  const TemporaryFolder folder;
  write_file(folder.path() / "sign.cpp", "static_assert(char(-1) < 0);\n");
  const Toolchain toolchain(Flavor::checked);
  for (Arguments call : {Toolchain::for_checks(), toolchain.for_runtime(), toolchain.for_trials(),
                         toolchain.for_solution(), toolchain.for_tests()}) {
    // As if it were the compiler's default, which it is for Linux on Arm.
    const auto is_flag = [](const std::string& word) { return word.starts_with('-'); };
    call.insert(std::find_if(call.begin(), call.end(), is_flag), "-funsigned-char");
    const Ending ending =
        run(Toolchain::command(call + Arguments{"-fsyntax-only", "sign.cpp"}, folder.path()));
    EXPECT_TRUE(ending.succeeded()) << ending.output;
  }
}

}  // namespace
}  // namespace assay
