#include <unistd.h>

#include "../command_test.hpp"

namespace assay {
namespace {

class Student : public CommandTest {
 protected:
  void SetUp() override { copy_course({"bounded_queue", "open_addressing"}); }
  void write_queue(const std::string& text) const {
    write_file(at("exercises/bounded_queue/bounded_queue.cpp"), text);
  }
};

TEST_F(Student, CheckAndListFollowTheWork) {
  EXPECT_THAT(assay({"check", "bounded_queue"}), Says(1, "next: RingBuffer (bounded_queue.cpp:"));
  EXPECT_THAT(assay({"list"}), Says(0, "10 points  not started"));
  write_queue(queue_doing("new int;"));
  EXPECT_THAT(assay({"list"}), Says(0, "not checked since"));
  EXPECT_THAT(assay({"check", "exercises/bounded_queue/"}), Says(1, "Score: 4/10"));
  EXPECT_THAT(assay({"list"}), Says(0, "4 of 10 so far"));
  write_queue(right_queue());
  EXPECT_THAT(assay({"check", "bounded_queue"}), Says(0, "all 8 checks passed"));
  EXPECT_THAT(assay({"list"}), Says(0, "done"));
}

TEST_F(Student, AWrongTableIsDrawnBesideTheRightOneAndPrintingCostsNoProbes) {
  const fs::path table = "exercises/open_addressing/open_addressing.cpp";
  const std::string right = read_file(at("reference/open_addressing/open_addressing.cpp"));
  write_file(at(table),
             replaced(right, "erase(std::uint64_t key) override {",
                      "erase(std::uint64_t key) override { std::cout << slots_ << '\\n';"));
  const Ending passing = assay({"check", "open_addressing"});
  EXPECT_THAT(passing, Says(0, "misses at load 0.9 (probes)"));
  edit(table, "= State::erased", "= State::empty");
  EXPECT_THAT(
      assay({"check", "open_addressing"}).output,
      testing::AllOf(testing::ContainsRegex("\\* 0 +\\. +erased +<-- differs"),
                     HasSubstr("* is probed by the find of"), HasSubstr("[0] 6: 10  [1] ")));
}

TEST_F(Student, ColourIsForTerminalsThatWantIt) {
  if (!find_program("script")) GTEST_SKIP() << "script is not installed";
  const Arguments on_terminal{"script", "-qec", shell_quoted(program) + " list", "/dev/null"};
  EXPECT_THAT(call(on_terminal, {"TERM=xterm", "NO_COLOR="}), Says(0, "\033[1m"));
  EXPECT_THAT(call(on_terminal, {"TERM=xterm", "NO_COLOR=1"}).output, Not(HasSubstr("\033[1m")));
}

TEST_F(Student, HintsComeOneAtATime) {
  EXPECT_THAT(assay({"hint", "bounded_queue"}).output,
              testing::AllOf(HasSubstr("Hint 1 of"), Not(HasSubstr("Hint 2"))));
  EXPECT_THAT(assay({"hint", "bounded_queue"}).output, testing::StartsWith("Hint 2 of"));
  EXPECT_THAT(assay({"hint", "bounded_queue", "--reset"}), Says(0, "Hint 1 of"));
}

TEST_F(Student, ABareHintIsForTheExerciseAtHand) {
  EXPECT_THAT(assay({"hint"}), Says(0, "bounded_queue\nHint 1 of"));
  ASSERT_THAT(assay({"hint", "open_addressing"}), Says(0, "Hint 1 of"));
  EXPECT_THAT(assay({"hint"}), Says(0, "open_addressing\nHint 2 of"));
  write_queue(queue_doing("new int;"));
  EXPECT_THAT(assay({"hint"}), Says(0, "bounded_queue\nHint 2 of"));
  EXPECT_THAT(shell("cd exercises/open_addressing; " + shell_quoted(program) + " hint"),
              Says(0, "open_addressing\n"));
}

TEST_F(Student, ListFitsEightyColumns) {
  write_queue(right_queue());
  edit("exercises/bounded_queue/exercise.toml", "Bounded queue", std::string(90, 'x'));
  for (const Ending& ending : {assay({"list"}), assay({"list", "--course", source})}) {
    EXPECT_THAT(ending, Says(0, "open_addressing"));
    for (const auto& line : lines_of(replaced(ending.output, "…", ".")))
      EXPECT_LE(line.size(), 80U) << line;
  }
}

TEST_F(Student, ResetTakesTheStubFromGitAndKeepsEveryVersionOfTheWork) {
  const std::string file = "exercises/bounded_queue/bounded_queue.cpp";
  const std::string stub = read_file(at(file));
  const std::string commit =
      "git add .; git -c user.name=Test -c user.email=test@example.invalid commit -qm Work";
  ASSERT_THAT(shell("git init -q;" + commit), EndsWithStatus(0));
  for (const std::string number : {"1", "2"}) {
    write_queue("// attempt " + number);
    ASSERT_THAT(shell(commit), EndsWithStatus(0));
    EXPECT_THAT(assay({"reset", "bounded_queue"}), Says(0, file + ".before_reset_" + number));
    EXPECT_EQ(read_file(at(file)), stub);
  }
  EXPECT_EQ(read_file(at(file + ".before_reset_1")), "// attempt 1");

  fs::remove_all(at(".git"));
  write_queue("// attempt 3");
  EXPECT_THAT(assay({"reset", "bounded_queue"}), Says(2, "no copy of the stub"));
  EXPECT_EQ(read_file(at(file)), "// attempt 3");
}

TEST_F(Student, WatchRechecksASaveWithAnOldDateAndMovesOn) {
  Process watch({{program, "check", "--watch"}, at(".")}, {});
  const auto comes_to_say = [&](const std::string& text) {
    return eventually([&] { return contains(watch.output(), text); });
  };
  ASSERT_TRUE(comes_to_say("exercises/bounded_queue/README.md"));
  const fs::path file = at("exercises/bounded_queue/bounded_queue.cpp");
  const auto date = fs::last_write_time(file);
  write_queue(right_queue());
  fs::last_write_time(file, date);
  ASSERT_TRUE(comes_to_say("exercises/open_addressing/README.md"));
  write_file(at("exercises/open_addressing/open_addressing.cpp"),
             read_file(at("reference/open_addressing/open_addressing.cpp")));
  EXPECT_THAT(watch.finish(), Says(0, "Everything passes"));
}

TEST_F(Student, DoctorSaysHowToMendSanitizers) {
  EXPECT_THAT(assay({"doctor"}), Says(0, "ASan and UBSan run"));
  EXPECT_THAT(shell("ulimit -v 4000000; " + shell_quoted(program) + " doctor"),
              Says(3, "Lift any `ulimit -v`"));
}

TEST_F(Student, TheLauncherKeepsItsLineEndsInACloneOnWindows) {
  if (!find_program("git")) GTEST_SKIP() << "git is not installed";
  for (const auto* name : {"assay", ".gitattributes"})
    write_file(at("course") / name, read_file(source / name));
  ASSERT_THAT(shell("cd course; git init -q; git add .;"
                    "git -c user.name=Test -c user.email=test@example.invalid commit -qm Course;"
                    "git -c core.autocrlf=true clone -q . ../clone"),
              EndsWithStatus(0));
  EXPECT_THAT(read_file(at("clone/assay")), Not(HasSubstr("\r")));
}

TEST_F(Student, EveryCommandsHelpHasAnExample) {
  for (const std::string command :
       {"check", "list", "hint", "debug", "run", "test", "save", "pack", "reset", "term", "doctor",
        "grade", "grade-class", "verify", "new", "handout", "package", "selftest"}) {
    EXPECT_THAT(assay({command, "--help"}), Says(0, "Examples:\n  assay " + command));
  }
}

TEST_F(Student, NumbersAreDecimal) {
  write_queue(queue_doing("abort();"));
  EXPECT_THAT(assay({"check", "bounded_queue", "--seed", "010"}), Says(1, "--seed 10"));
  for (const std::string seed : {"-1", "0x10", "1.5", "99999999999999999999"})
    EXPECT_THAT(assay({"check", "--seed=" + seed}), Says(2, "--seed takes a whole number"));
}

TEST_F(Student, AnEmptyValueIsNotTakenForAnAbsentOption) {
  for (const std::string option : {"--seed", "--assignment", "--course"})
    EXPECT_THAT(assay({"grade", "exercises", option, ""}),
                Says(2, option + " was given an empty value"));
}

/// A project that has no code, and a program that only shows that it was reached.
Files empty_checker() {
  const std::string start = read_file(source / "CMakeLists.txt");
  return {{"harness/none", ""},
          {"common/none", ""},
          {"cmake/none", ""},
          {"CMakeLists.txt", start.substr(0, start.find("include(")) +
                                 "add_custom_target(assay-student mkdir -p bin "
                                 "COMMAND cp /bin/echo bin/assay-student)"}};
}

TEST_F(Student, TheLauncherInstallsPackagesForABuildFromACache) {
  write_file(at("sheet/assay"), read_file(source / "assay"));
  write_files(at("sheet/checker"), empty_checker());
  write_files(at("bin"), {{"dpkg-query", "#!/bin/sh\ncat \"${0%/*}/installed\"\n"},
                          {"apt-cache", "#!/bin/sh\necho offered\n"},
                          {"id", "#!/bin/sh\necho 0\n"},
                          {"apt-get",
                           "#!/bin/sh\necho apt-get \"$@\"\n"
                           "printf '<installed %s>' \"$@\" >\"${0%/*}/installed\"\n"}});
  const std::string job =
      "chmod +x bin/*; PATH=$PWD/bin:$PATH ASSAY_BUILD=$PWD/cache sh sheet/assay check";
  EXPECT_THAT(shell(job), testing::AllOf(Says(0, "apt-get install"), Says(0, "assay: building")));
  EXPECT_THAT(shell(job), testing::Field(&Ending::output, "check\n"));
  fs::remove(at("bin/installed"));
  const Ending restored = shell(job);
  EXPECT_THAT(restored.output, testing::ContainsRegex("apt-get install.* libfmt-dev.*\ncheck\n"));
  EXPECT_THAT(restored.output, Not(HasSubstr("assay: building")));
}

TEST_F(Student, TheLauncherConfiguresAgainOnlyForAnotherCompilerOrPlace) {
  write_files(at("one"), empty_checker());
  write_file(at("one/assay"), read_file(source / "assay"));
  const auto builds = [&](const std::string& folder, const std::string& flags) {
    const Ending ending = call({"sh", folder + "/assay", "ctest-list"},
                               {"CXX=" + file_name_of(ASSAY_COMPILER), "CXXFLAGS=" + flags});
    EXPECT_THAT(ending, Says(0, "ctest-list"));
    return contains(ending.output, "assay: building");
  };
  EXPECT_TRUE(builds("one", ""));
  EXPECT_FALSE(builds("one", ""));
  EXPECT_TRUE(builds("one", "-DOTHER"));
  ASSERT_THAT(shell("cp -Rp one two"), EndsWithStatus(0));
  EXPECT_TRUE(builds("two", "-DOTHER"));
  EXPECT_FALSE(builds("two", "-DOTHER"));
}

TEST_F(Student, CTestSkipsStubsFailsWrongCodeAndNeverRunsAStaleBinary) {
  ASSERT_THAT(assay({"ctest-list", "CTestTestfile.cmake"}), EndsWithStatus(0));
  const Arguments ctest{"ctest", "--output-on-failure", "-R", "bounded_queue"};
  EXPECT_THAT(call(ctest), Says(0, "bounded_queue: both ends work (Skipped)"));
  write_queue(queue_doing("new int;"));
  const Ending leaking = call(ctest);
  EXPECT_THAT(leaking, Says(8, "5 tests failed out of 9"));
  EXPECT_EQ(leaking.output.find("never freed"), leaking.output.rfind("never freed")) << "told once";
  write_queue("nonsense");
  EXPECT_THAT(call(ctest + Arguments{"-L", "cost"}), Says(8, "2 tests failed out of 2"));
  EXPECT_THAT(call({"ctest", "-R", "open_addressing: the reference"}),
              Says(0, "100% tests passed"));
  write_queue(right_queue());
  EXPECT_THAT(call(ctest).output,
              testing::AllOf(HasSubstr("0 tests failed out of 9"), Not(HasSubstr("Skipped"))));
  EXPECT_THAT(assay({"ctest-run", "bounded_queue", "--check", "no such check"}), EndsWithStatus(3));
}

}  // namespace
}  // namespace assay
