// A term with handouts, as an ordinary user in a home folder.

#include "../command_test.hpp"

namespace assay {
namespace {

class Handout : public CommandTest {
 protected:
  void SetUp() override {
    fs::permissions(at("."), fs::perms::others_exec, fs::perm_options::add);
    copy_course({"chained_table", "open_addressing"}, "course");
    write_file(at("course/assignments/one.toml"),
               "format = 1\nseed = 4711\ndue = 2026-11-09T23:59:00+01:00\nhand_in = 'the \"Sheet "
               "1\" box'\n"
               "[exercises]\nchained_table = 12\nopen_addressing = 12");
    write_file(at("home/right.cpp"),
               read_file(source / "reference/chained_table/chained_table.cpp"));
    write_file(at("home/other.cpp"),
               read_file(source / "reference/open_addressing/open_addressing.cpp"));
    write_file(at("home/wrong.cpp"),
               read_file(source / "tests/submissions/sample/chained_table.cpp"));
  }

  void hand_out(const std::string& folder, const Arguments& selection) const {
    ASSERT_THAT(assay(Arguments{"handout", "home/" + folder, "--course", "course"} + selection),
                EndsWithStatus(0));
    if (geteuid() == 0) shell("chown -R 65534:65534 home");
  }

  Ending student(const std::string& script, const Arguments& variables = {}) const {
    return call(as_ordinary_user() + Arguments{"sh", "-ec", "cd home; " + script},
                Arguments{"HOME=" + at("home").string(),
                          "XDG_CACHE_HOME=", "ASSAY_CACHE=", "CXX=" ASSAY_COMPILER} +
                    variables);
  }

  /// From the stub to a right chained_table, with nothing but CMake and CTest.
  void play_a_day_with_cmake() const {
    const std::string ctest = "cd sheet; ctest --test-dir build --output-on-failure";
    EXPECT_THAT(student(ctest), Says(8, "next: insert (chained_table.cpp:"));

    ASSERT_THAT(student("cp other.cpp sheet/exercises/open_addressing/open_addressing.cpp;"
                        "echo 'int typo = oops;' | cat - right.cpp >sheet/" +
                        work),
                EndsWithStatus(0));
    const Ending build = student("cmake --build sheet/build");
    EXPECT_NE(build.status, 0);
    EXPECT_THAT(build.output, HasSubstr("\n" + at("home/sheet/" + work).string() + ":1:12: error"));
    EXPECT_THAT(student("cmake --build sheet/build --target open_addressing"), EndsWithStatus(0));
    const Ending typo = student(ctest);
    EXPECT_EQ(count_of("error: ", typo.output), 1U) << typo.output;
    EXPECT_THAT(typo, Says(8, "Score: 11/22.25."));
    EXPECT_THAT(typo.output, testing::ContainsRegex("yours +reference +theory"));

    const Ending wrong = student("cp wrong.cpp sheet/" + work + "; ctest --test-dir sheet/build");
    EXPECT_THAT(wrong.output, testing::ContainsRegex("of 16 checks passed +[0-9.]+/11.25\n"));
    EXPECT_EQ(count_of("Smallest failing case", wrong.output), 1U) << wrong.output;

    const Ending own = student("cp right.cpp sheet/" + work +
                               "; cd sheet/build; cmake --build . --target chained_table_tests;"
                               "./chained_table_tests --gtest_list_tests; ./chained_table_tests");
    EXPECT_THAT(own, testing::AllOf(Says(0, "MyTests.\n  Keys"), Says(0, "PASSED  ] 1 test")));
    if (find_program("gdb")) {
      EXPECT_THAT(
          student("gdb -batch -ex 'break make_table' -ex run -ex 'info source' -ex continue "
                  "sheet/build/chained_table_tests"),
          testing::AllOf(Says(0, "Located in " + at("home/sheet/" + work).string()),
                         Says(0, "exited normally")));
    }
    EXPECT_THAT(student(ctest), Says(0, "Score: 22.25/22.25."));
  }

  const std::string work = "exercises/chained_table/chained_table.cpp";
};

TEST_F(Handout, ServesAWholeDayInAFolderThatIsMovedAndCopied) {
  hand_out("sheet", {"--assignment", "one"});
  EXPECT_THAT(shell("cd home/sheet; LC_ALL=C ls").output,
              "CMakeLists.txt\nCMakePresets.json\nREADME.md\nassay\nchecker\ncommon\ncourse."
              "toml\ndocs\nexercises\n");
  ASSERT_THAT(student("cd sheet; cmake -B build; cmake --build build"), EndsWithStatus(0));
  EXPECT_THAT(student("cat .cache/assay-builds/*/build/CMakeCache.txt").output,
              testing::AllOf(HasSubstr("fmt_DIR"),
                             Not(testing::ContainsRegex("SECCOMP|LibArchive|pugixml"))));
  EXPECT_THAT(read_file(at("home/sheet/build/compile_commands.json")), HasSubstr(work));
  EXPECT_THAT(student("ctest --test-dir sheet/build -R chained"), Says(8, "\n0% tests passed"));
  EXPECT_THAT(student("find . -name prelude.o | wc -l"), Says(0, "1\n")) << "one cache serves all";
  EXPECT_THAT(student("sheet/assay list"), Says(0, "11.25 points  not started"));

  play_a_day_with_cmake();
  EXPECT_THAT(student("cd sheet; ./assay check chained_table"),
              Says(0, "Score: 11.25/11.25. Points decided only at grading: 0.75"));
  ASSERT_THAT(student("mv sheet 'my sheet'; cp -Rp 'my sheet' copy; cp wrong.cpp copy/" + work),
              EndsWithStatus(0));
  const std::string ctest = "; ctest --test-dir build -R 'chained.*(erase|my test)'";
  EXPECT_THAT(student("cd 'my sheet'" + ctest), Says(0, "100% tests passed"));
  EXPECT_THAT(student("cd copy" + ctest), Says(8, "erase removes its key and no other (Failed)"));
  const Ending list = student("cd 'my sheet'; ./assay list; cmake -B build");
  EXPECT_THAT(list, Says(0, "11.25 points  done"));
  EXPECT_THAT(list.output, Not(HasSubstr("assay: building")));

  EXPECT_THAT(student("cd copy; ./assay doctor"), EndsWithStatus(0));
  EXPECT_THAT(student("cd copy; ./assay check chained_table"), Says(1, "heap-use-after-free"));
  EXPECT_THAT(student("cd copy; ./assay hint; ./assay save"),
              Says(0, "It fails, as the check did"));
  EXPECT_THAT(student("cd copy; ./assay test"), Says(1, "heap-use-after-free"));
  EXPECT_THAT(student("cd copy; ./assay reset chained_table; ./assay list"),
              Says(0, "11.25 points  not started"));
  EXPECT_THAT(student("cd copy; cp ../right.cpp " + work + "; ./assay test"),
              Says(0, "PASSED  ] 2 tests"));
  EXPECT_THAT(student("cd copy; ./assay pack; ./assay pack"),
              Says(0, "Hand it in: the \"Sheet 1\" box\nDue: 2026-11-09 23:59 UTC+01:00"));
  EXPECT_THAT(shell("grep -rw 4711 home/copy/checker/given/handout.toml"), EndsWithStatus(1));

  // The zip; and the whole folder, with that zip, a later edit and the copy that `reset` kept.
  write_file(at("home/copy/" + work), read_file(at("home/right.cpp")) + "// later\n");
  for (const std::string sent : {"home/copy/submission.zip", "home/copy"}) {
    EXPECT_THAT(assay({"grade", sent, "--course", "course", "--assignment", "one"}),
                Says(0, "Score: 24/24"));
    EXPECT_FALSE(read_results(at("results/results.json")).needs_attention);
  }

  hand_out("second", {"--exercise", "open_addressing"});
  const Ending second = student("cd second; ./assay check");
  EXPECT_THAT(second, Says(1, "next: "));
  EXPECT_THAT(second.output, Not(HasSubstr("assay: building")));
}

TEST_F(Handout, UsesAnInstalledAssayOnlyIfItsSourceIsTheSame) {
  ASSERT_THAT(call({"cmake", "--install", fs::path(ASSAY_BIN).parent_path(), "--prefix", "usr"}),
              EndsWithStatus(0));
  hand_out("sheet", {"--exercise", "chained_table"});
  // A CMake that fails shows whether the launcher sets out to build.
  write_file(at("usr/bin/cmake"), "#!/bin/sh\nexit 1\n");
  fs::permissions(at("usr/bin/cmake"), fs::perms::all);
  const Arguments path{"PATH=" + at("usr/bin").string() + ":/usr/bin:/bin", "CXX="};
  EXPECT_THAT(student("sheet/assay list", path), Says(0, "1 chained_table"));
  EXPECT_THAT(student("echo >>sheet/checker/harness/judge/main.cpp; sheet/assay list", path),
              Says(3, "assay: building"));
}

}  // namespace
}  // namespace assay
