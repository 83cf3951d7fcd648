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

TEST_F(Student, WatchRechecksASaveWithAnOldDateAndMovesOn) {
  Process watch({{program, "check", "--watch"}, at(".")}, {});
  const auto comes_to_say = [&](const std::string& text) {
    for (int wait = 0; wait < 30000 && !contains(watch.output(), text); ++wait) usleep(10000);
    return contains(watch.output(), text);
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

TEST_F(Student, DebugStopsInTheFailingCall) {
  if (!find_program("gdb")) GTEST_SKIP() << "gdb is not installed";
  write_queue(queue_doing("if (size() == 2) abort();"));
  const Ending ending = shell("printf 'backtrace 1\\nprint tail_\\n' | " + shell_quoted(program) +
                              " debug bounded_queue");
  EXPECT_THAT(ending.output, testing::ContainsRegex("#0 [^\n]*push_front[^\n]*bounded_queue.cpp:"));
  EXPECT_THAT(ending.output, HasSubstr("$1 = 2"));
}

TEST_F(Student, DebugStopsThereInLldbToo) {
  if (!find_program("lldb")) GTEST_SKIP() << "lldb is not installed";
  write_queue(queue_doing("\nif (size() == 2) abort();"));
  const Ending ending = shell("printf 'p tail_\\n' | " + shell_quoted(program) +
                              " debug bounded_queue --debugger lldb");
  EXPECT_THAT(ending.output, testing::ContainsRegex("#0:[^\n]*push_front[^\n]*bounded_queue.cpp:"));
  EXPECT_THAT(ending.output, HasSubstr(" = 2\n"));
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
       {"check", "list", "hint", "debug", "doctor", "grade", "grade-class", "verify", "new",
        "handout", "package", "selftest"}) {
    EXPECT_THAT(assay({command, "--help"}), Says(0, "Examples:\n  assay " + command));
  }
}

TEST_F(Student, CTestSkipsStubsFailsWrongCodeAndNeverRunsAStaleBinary) {
  ASSERT_THAT(assay({"ctest-list", "CTestTestfile.cmake"}), EndsWithStatus(0));
  const Arguments ctest{"ctest", "--output-on-failure", "-R", "bounded_queue"};
  EXPECT_THAT(call(ctest), Says(0, "bounded_queue: both ends work (Skipped)"));
  write_queue(queue_doing("new int;"));
  EXPECT_THAT(call(ctest), Says(8, "1 tests failed out of 9"));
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
