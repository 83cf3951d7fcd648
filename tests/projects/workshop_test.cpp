// A student's own programs and tests, and the tools that need a terminal or a debugger.

#include "../command_test.hpp"

namespace assay {
namespace {

class Workshop : public CommandTest {
 protected:
  void SetUp() override { copy_course({"bounded_queue", "chained_table"}); }
  void write_own(const std::string& name, const std::string& text) const {
    write_file(at("exercises/bounded_queue/" + name), text);
  }
  void write_queue(const std::string& text) const { write_own("bounded_queue.cpp", text); }
  Ending debug(const std::string& debugger, const std::string& input) const {
    return call({"sh", "-c", R"(echo "$1" | "$0" debug bounded_queue --debugger $2)", program,
                 input, debugger});
  }
};

const std::string demo = R"(
int main(int count, char** words) {
  auto queue = make_queue(2);
  queue->push_front(assay::Item(7));
  std::cout << queue->pop_front() << ' ' << words[count - 1] << '\n';
})";

TEST_F(Workshop, RunStartsAMainInTheSolutionOrBesideIt) {
  write_queue(right_queue());
  EXPECT_THAT(assay({"run", "bounded_queue"}), Says(2, "has no main"));
  write_queue(right_queue() + demo);
  EXPECT_THAT(assay({"run", "bounded_queue", "--arg", "a b"}), Says(0, "7 a b\n"));
  EXPECT_THAT(assay({"check", "bounded_queue"}), Says(0, "To run it: ./assay run bounded_queue"));

  write_own("main.cpp", "#include \"bounded_queue.cpp\"\n");
  write_own("demo.cpp", "#include \"bounded_queue.hpp\"\n" + demo);
  EXPECT_THAT(assay({"run"}), Says(2, "Choose one with --main"));
  write_queue(queue_doing("int* p = new int; delete p; *p = 1;") + demo);
  const Ending crash = assay({"run", "--main", "demo.cpp"});
  EXPECT_THAT(crash, Says(1, "heap-use-after-free"));
  EXPECT_THAT(crash.output, testing::ContainsRegex(
                                "push_front.* (./)?exercises/bounded_queue/bounded_queue.cpp:"));
  write_own("demo.cpp", "int main() { oops; }");
  EXPECT_THAT(assay({"run", "--main", "demo.cpp"}), Says(1, "demo.cpp:1:"));
}

TEST_F(Workshop, RunHasWhatTheTrialsDefineForASolution) {
  write_file(at("exercises/chained_table/chained_table.cpp"),
             read_file(at("reference/chained_table/chained_table.cpp")) +
                 "int main() { return make_table(3)->insert(assay::Key(1, 1), 5) ? 42 : 0; }");
  EXPECT_THAT(assay({"run"}), EndsWithStatus(42));
}

TEST_F(Workshop, ASavedCaseFailsUntilTheFaultIsMendedAndIsNeverGraded) {
  const fs::path tests = at("exercises/bounded_queue/my_tests.cpp");
  EXPECT_THAT(assay({"test", "bounded_queue"}),
              Says(0, "Wrote exercises/bounded_queue/my_tests.cpp"));
  const std::string on_windows = replaced(read_file(tests), "\n", "\r\n");
  write_file(tests, on_windows);
  write_queue(queue_doing("return push_back(item);"));
  EXPECT_THAT(assay({"save"}), Says(0, "It fails, as the check did"));
  EXPECT_THAT(assay({"save"}), Says(0, "has this case already"));
  EXPECT_THAT(read_file(tests), testing::StartsWith(on_windows));
  EXPECT_EQ(count_of("\n", read_file(tests)), count_of("\r\n", read_file(tests)));
  EXPECT_THAT(assay({"test"}), Says(1, "[  FAILED  ] Saved.BothEndsWork"));

  write_queue(queue_doing("while (true) size();"));
  EXPECT_THAT(assay({"test"}), Says(1, "This test does not end"));
  write_queue(right_queue());
  ASSERT_THAT(assay({"ctest-list", "CTestTestfile.cmake"}), EndsWithStatus(0));
  EXPECT_THAT(call({"ctest", "-R", "bounded_queue", "-L", "mine"}),
              Says(0, "0 tests failed out of 1"));

  write_file(tests, "nonsense");
  EXPECT_THAT(assay({"test", "bounded_queue"}), Says(1, "my_tests.cpp:1:"));
  const Ending graded =
      assay({"grade", "exercises", "--exercise", "bounded_queue", "--course", "."});
  EXPECT_THAT(graded, Says(0, "Score: 10/10"));
  EXPECT_THAT(graded.output, Not(HasSubstr("my_tests")));
}

TEST_F(Workshop, PackRefusesWorkThatGradesOtherwiseFromTheZip) {
  write_file(at("elsewhere"), "1");
  write_queue(queue_doing("if (access(\"" + at("elsewhere").string() + "\", F_OK) != 0) return;"));
  ASSERT_THAT(assay({"check", "bounded_queue"}), EndsWithStatus(0));
  fs::remove(at("elsewhere"));
  EXPECT_THAT(assay({"pack"}), Says(2, "earned 10 in `check` but"));
  EXPECT_FALSE(fs::exists(at("submission.zip")));
  write_file(at("submission.zip"), "mine");
  EXPECT_THAT(assay({"pack"}), Says(2, "`pack` did not write it"));
}

TEST_F(Workshop, WatchIsAScreenWithKeys) {
  if (!find_program("tmux")) GTEST_SKIP() << "tmux is not installed";
  const Arguments tmux{"tmux", "-u", "-f", "/dev/null", "-S", at("socket")};
  const Process server({tmux + Arguments{"-D"}, at(".")}, {});
  ASSERT_TRUE(eventually([&] { return fs::exists(at("socket")); }));
  const std::string script = "echo before; " + shell_quoted(program) +
                             " check --watch; echo status $?; stty -a; sleep 600";
  ASSERT_THAT(call(tmux + Arguments{"new-session", "-d", "-x", "80", "-y", "24", "-c", at("."),
                                    "sh", "-c", script}),
              EndsWithStatus(0));
  std::string screen;
  const auto shows = [&](const std::string& text) {
    return eventually([&] {
      return contains(screen = call(tmux + Arguments{"capture-pane", "-p"}).output, text);
    });
  };
  const auto press = [&](const std::string& key) { call(tmux + Arguments{"send-keys", key}); };

  ASSERT_TRUE(shows("is not written yet")) << screen;
  EXPECT_THAT(screen, testing::AllOf(HasSubstr("0 of 2 exercises done"), Not(HasSubstr("before"))));
  write_queue(queue_with("bool empty() const override { return",
                         "bool empty() const override { return !size() &&  false &&"));
  ASSERT_TRUE(shows("<-- expected true, got false")) << screen;
  EXPECT_EQ(count_of("FAILED", screen), 1U);
  press("a");
  ASSERT_TRUE(shows("FAILED  misuse")) << screen;
  // Had anything overflowed, the first line would have scrolled away.
  EXPECT_THAT(lines_of(screen), testing::SizeIs(24));
  EXPECT_THAT(lines_of(screen).front(), HasSubstr("0 of 2 exercises done"));
  EXPECT_THAT(lines_of(screen).back(), testing::StartsWith("h hint"));
  press("h");
  ASSERT_TRUE(shows("Hint 1 of")) << screen;
  press("l");
  ASSERT_TRUE(shows("12 points  not started")) << screen;
  write_queue(right_queue());
  ASSERT_TRUE(shows("Done: bounded_queue")) << screen;
  EXPECT_THAT(screen,
              testing::AllOf(HasSubstr("1 of 2 exercises done"), HasSubstr("chained_table:")));
  press("q");
  ASSERT_TRUE(shows(" icanon")) << screen;
  EXPECT_THAT(screen, testing::StartsWith("before\nstatus 0"));
  call(tmux + Arguments{"kill-server"});
}

const std::string other_instruments = R"(
#include "assay/cells.hpp"
#include "assay/key.hpp"
assay::Cells<assay::Key> keys(2, assay::Key(1, 9));)";

TEST_F(Workshop, GdbStopsInTheFailingCallAndShowsTheInstruments) {
  if (!find_program("gdb")) GTEST_SKIP() << "gdb is not installed";
  write_queue(queue_doing("if (size() == 2) abort();", other_instruments));
  const Ending ending =
      debug("gdb", "backtrace 1\nprint tail_\nprint item\nprint cells_[2]\nprint keys");
  EXPECT_THAT(ending.output, testing::ContainsRegex("#0 [^\n]*push_front[^\n]*bounded_queue.cpp:"));
  for (const auto* text : {"$1 = 2\n", "$2 = Item(3)", "$3 = Item(never stored)",
                           "$4 = 2 cells = {[0] = Key(1, hash 9), [1] ="})
    EXPECT_THAT(ending, Says(0, text));
}

TEST_F(Workshop, GdbStopsInADestructorThatFails) {
  if (!find_program("gdb")) GTEST_SKIP() << "gdb is not installed";
  write_queue(
      queue_with("void push_front(", "~RingBuffer() override { abort(); }\nvoid push_front("));
  EXPECT_THAT(debug("gdb", "backtrace 1").output, testing::ContainsRegex("#0 [^\n]*~RingBuffer"));
}

TEST_F(Workshop, AChainIsDrawnAsASearchFindsIt) {
  write_file(at("exercises/chained_table/chained_table.cpp"),
             replaced(read_file(at("reference/chained_table/chained_table.cpp")),
                      "erase(const Key& key) override {",
                      "erase(const Key& key) override { if (find(key)) return true;"));
  EXPECT_THAT(assay({"check", "chained_table"}).output,
              testing::ContainsRegex("should be\n +\\* [0-9]+ +[0-9]+ +\\. +<-- differs"));
}

TEST_F(Workshop, LldbStopsInTheFailingCallAndShowsTheInstruments) {
  if (!find_program("lldb")) GTEST_SKIP() << "lldb is not installed";
  write_queue(queue_doing("\nif (size() == 2) abort();", other_instruments));
  const Ending ending =
      debug("lldb", "p tail_\nframe variable item\ntarget variable keys\nparray 2 keys.first_");
  EXPECT_THAT(ending.output, testing::ContainsRegex("#0:[^\n]*push_front[^\n]*bounded_queue.cpp:"));
  EXPECT_THAT(ending.output,
              testing::ContainsRegex(" = 2\n.*item = Item\\(3\\).*2 cells.*Key\\(1, hash 9\\)"));
}

}  // namespace
}  // namespace assay
