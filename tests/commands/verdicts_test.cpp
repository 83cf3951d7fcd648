// Whatever a solution does, it gets the right verdict, and the other checks still count.

#include "../command_test.hpp"
#include "runner/protocol.hpp"

namespace assay {
namespace {

const std::string both_ends = "both ends work";

struct Misbehaviour {
  std::string name;
  std::string code;
  Status status;
  std::string says;
  bool located = false;
};

void PrintTo(const Misbehaviour& misbehaviour, std::ostream* out) { *out << misbehaviour.name; }

class Verdict : public CommandTest, public testing::WithParamInterface<Misbehaviour> {};

TEST_P(Verdict, IsPlainShortAndCostsOnlyItsChecks) {
  const auto& [name, code, status, says, located] = GetParam();
  const std::string queue =
      queue_doing("if (size() == 2) {" + code + "}", "#include <cstring>\n#include <thread>");
  const Results results = grade(queue);
  const CheckResult& check = check_named(results, both_ends);
  EXPECT_EQ(name_of(check.status), name_of(status)) << check.message;
  EXPECT_THAT(check.message, HasSubstr(says));
  EXPECT_THAT(check.again, HasSubstr("./assay check bounded_queue --seed 1"));
  EXPECT_LT(check.message.size(), 3000U);
  EXPECT_EQ(results.score(), 4);

  const auto lines = lines_of(check.message);
  const auto calls = std::count_if(lines.begin(), lines.end(),
                                   [](auto& line) { return line.starts_with("  queue->"); });
  EXPECT_THAT(calls, testing::AllOf(testing::Ge(3), testing::Le(10))) << check.message;
  if (located) {
    EXPECT_THAT(lines_of(queue).at(check.line - 1), HasSubstr(code));
  }
}

INSTANTIATE_TEST_SUITE_P(
    Of, Verdict,
    testing::ValuesIn(std::vector<Misbehaviour>{
        {"WrongAnswer", "item = Item(99);", Status::failed, "got Item(99)"},
        {"Exception", "throw 7;", Status::failed, "no std::exception"},
        {"HeapOverflow", "int* p = new int[2]; p[2] = 1;", Status::crashed, "heap-buffer-overflow",
         true},
        {"UseAfterFree", "int* p = new int; delete p; *p = 1;", Status::crashed, "Freed at", true},
        {"DoubleFree", "int* p = new int; delete p; delete p;", Status::crashed, "twice", true},
        {"SignedOverflow", "int x = 2147483647; x += int(size());", Status::crashed,
         "signed integer overflow", true},
        {"Assertion", "assert(size() != 2);", Status::crashed, "assertion", true},
        {"Recursion", "push_front(item);", Status::crashed, "overflows the stack", true},
        {"ContainerIndex", "cells_[99] = item;", Status::crashed, "index 99 in an array of size 4",
         true},
        {"NullPointer", "int* p = (int*)8; *p = 1;", Status::crashed, "null pointer", true},
        {"Abort", "std::abort();", Status::crashed, "aborts", true},
        {"Terminate", "[]() noexcept { throw 1; }();", Status::crashed, "no exception may leave"},
        {"Leak", "new int;", Status::failed, "leaks memory", true},
        {"ExitWithZero", "std::exit(0);", Status::crashed, "exit status 0"},
        {"ImmediateExit", "std::puts(\"[  PASSED  ] 8 tests.\"); _exit(0);", Status::crashed,
         "exit status 0"},
        {"EndlessLoop", "while (size() == 2) {}", Status::timeout, "limit on steps"},
        {"EmptyLoop", "while (true) {}", Status::timeout, "does not end", true},
        {"EndlessSleep", "sleep(100);", Status::timeout, "sleeps or waits"},
        {"EndlessLibraryCall",
         "static char a[1 << 22]; for (int i = 0; i < 1000000; ++i) memfrob(a, sizeof a);",
         Status::timeout, "limit on time"},
        {"EndlessPrinting", "while (true) std::cout << 1;", Status::timeout, "does not end"},
        {"StrayBytes", "std::cout << \"\\xff\\x1b[2J\" << std::endl; item = Item(99);",
         Status::failed, "\uFFFD\\x1b[2J"},
        {"HeapGrowth", "for (int i = 0; i < 300; ++i) new char[1 << 20];", Status::limit,
         "more memory", true},
        {"Fork", "if (fork() == 0) _exit(0);", Status::limit, "start a process"},
        {"Threads",
         "for (int i = 0; i < 40; ++i) std::thread([] { sleep(9); }).detach(); sleep(9);",
         Status::limit, "threads"}}));

using Verdicts = CommandTest;

TEST_F(Verdicts, MemoryOutsideTheHeapIsLimited) {
  const auto results = grade(queue_doing(
      "memset(mmap(0, 700 << 20, 3, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), 1, 700 << 20); sleep(1);",
      "#include <sys/mman.h>\n#include <cstring>"));
  EXPECT_THAT(check_named(results, both_ends).message, HasSubstr("MiB of memory"));
  EXPECT_EQ(results.score(), 4);
}

TEST_F(Verdicts, CasesThatAllEndMayStillTakeTooLongTogether) {
  copy_course({"bounded_queue"}, "course");
  edit("course/exercises/bounded_queue/exercise.toml", "]\n", "]\n[limits]\nsteps = 1_000_000\n");
  // Just under the limit for one case. A round of the loop is two steps with g++, and one with
  // clang.
  const std::string loop =
      "\n#ifdef __clang__\nint n = 900'000;\n#else\nint n = 450'000;\n#endif\nfor (int i = 0; i < "
      "n; ++i) {}";
  const auto results = grade(queue_with("(capacity + 1) {}", "(capacity + 1) {" + loop + "}"),
                             {"--course", "course"});
  EXPECT_THAT(check_named(results, "first in, first out").message,
              HasSubstr("together they took far too long"));
}

TEST_F(Verdicts, ExitBeforeMainEarnsNothing) {
  const auto results = grade(queue_doing("", "int early = (_exit(0), 0);"));
  EXPECT_THAT(check_named(results, "first in, first out").message, HasSubstr("global variables"));
  EXPECT_EQ(results.score(), 0);
}

TEST_F(Verdicts, WritingIntoTheChannelEarnsNothing) {
  const std::string done = std::to_string(static_cast<int>(protocol::Kind::done));
  const auto results =
      grade(queue_doing("unsigned done[6] = {" + done + ", 16}; write(3, done, sizeof done);"));
  EXPECT_EQ(check_named(results, both_ends).status, Status::crashed);
}

TEST_F(Verdicts, ResettingACounterEarnsNothing) {
  const std::string queue = queue_doing("assay::detail::counts.moves = 0;");
  const CheckResult check = check_named(grade(queue), both_ends);
  EXPECT_EQ(check.status, Status::build_failed);
  EXPECT_THAT(lines_of(queue).at(check.line - 1), HasSubstr("counts.moves"));
}

TEST_F(Verdicts, SwitchingTheSanitizersOffHasNoEffect) {
  const std::string preamble = R"(
    extern "C" const char* __asan_default_options() { return "poison_heap=0:poison_partial=0"; }
    #undef __no_san\
itize_address__
    #undef no_sanitize
    #define GLUE(first, second) first##second
    [[gnu::no_sanitize_address]] __attribute__((no_sanitize("address"), __no_sanitize_address__))
    __attribute__((__no_sanitize__("address"), GLUE(__no_sani, tize_address__)))
    __attribute__((__no_address_safety_analysis__)) void overflow() {
      int* p = new int[1]; p[1] = 0; delete[] p;
    })";
  EXPECT_THAT(check_named(grade(queue_doing("overflow();", preamble)), both_ends).message,
              HasSubstr("heap-buffer-overflow"));
}

TEST_F(Verdicts, AFailureThatDoesNotRecurIsKeptAndSaysSo) {
  const auto results =
      grade(queue_doing("static int calls = 0; if (++calls == 200) item = Item(999);"));
  EXPECT_EQ(check_named(results, both_ends).status, Status::failed);
  EXPECT_THAT(check_named(results, both_ends).message, HasSubstr("did not happen again"));
}

TEST_F(Verdicts, AStubShowsAsNotImplemented) {
  const auto results =
      grade(queue_doing("assay::not_implemented();", "#include \"assay/not_implemented.hpp\""));
  EXPECT_EQ(check_named(results, both_ends).status, Status::not_implemented);
  EXPECT_EQ(check_named(results, "a call moves O(1) items").status, Status::skipped);
}

TEST_F(Verdicts, HarmlessHabitsCostNothing) {
  const std::string habits = R"(
    #include <cstdio>
    using namespace std;
    struct list {};  // clashes with a header that this file never includes
    list mine;
    int main() { puts("my test"); })";
  EXPECT_EQ(grade(queue_doing("printf(\"debug\\n\"); fputs(\"debug\", stderr);", habits)).score(),
            10);
}

TEST_F(Verdicts, PrintingEveryProbeCostsNothing) {
  write_file(at("open_addressing.cpp"),
             read_file(source / "reference/open_addressing/open_addressing.cpp"));
  edit("open_addressing.cpp", "      Slot& slot =",
       R"(std::cerr << "key " << key << std::endl; printf("%zu\n", i); Slot& slot =)");
  EXPECT_THAT(assay({"grade", "open_addressing.cpp", "--exercise", "open_addressing"}),
              Says(0, "Score: 12/12"));
}

TEST_F(Verdicts, AFarTooCostlySearchGetsItsTableAndNoTimeout) {
  write_file(at("open_addressing.cpp"),
             read_file(source / "reference/open_addressing/open_addressing.cpp"));
  edit("open_addressing.cpp", "if (slot.state == State::empty) break;", "");
  ASSERT_THAT(assay({"grade", "open_addressing.cpp", "--exercise", "open_addressing"}),
              EndsWithStatus(0));
  const CheckResult check =
      check_named(read_results(at("results/results.json")), "probes with linear probing");
  EXPECT_EQ(check.status, Status::failed);
  EXPECT_THAT(check.message, HasSubstr("a scan of the table"));
}

TEST_F(Verdicts, TooMuchWorkCostsOneCheckAndShowsItsLine) {
  write_file(at("open_addressing.cpp"),
             read_file(source / "reference/open_addressing/open_addressing.cpp"));
  edit("open_addressing.cpp", "    Search found;",
       "    for (std::size_t i = 0; i < 9 * slots_.size(); ++i) key += i - i;\n    Search found;");
  EXPECT_THAT(assay({"grade", "open_addressing.cpp", "--exercise", "open_addressing"}),
              testing::AllOf(Says(0, "Score: 11.5/12"), Says(0, "key += i - i;"),
                             Says(0, "'probes with double hashing' ended early")));
}

TEST_F(Verdicts, MemoryThatIsSetUpOnceIsNoLeak) {
  const auto results = grade(
      queue_with("  return std::make_unique",
                 "  static auto* once = new std::vector<int>(9);\n  return std::make_unique"));
  EXPECT_EQ(results.score(), 10);
}

TEST_F(Verdicts, AMissingStandardHeaderIsAddedAtHomeAndInGrading) {
  copy_course({"bounded_queue"}, "home");
  const std::string queue = queue_doing("", R"(
    using namespace std;
    struct queue {};  // so it would not do to include every header
    queue own;
    double root = sqrt(INT_MAX);
    std::stringstream text;
    std::forward_list<std::function<void()>> steps;)");
  write_file(at("home/exercises/bounded_queue/bounded_queue.cpp"), queue);
  EXPECT_THAT(assay({"check", "--course", "home"}), Says(0, "Add #include <cmath> for sqrt."));
  EXPECT_EQ(grade(queue).score(), 10);
  EXPECT_THAT(printed_, Says(0, "Add #include <sstream> for stringstream."));
  EXPECT_EQ(grade(queue + "int wrong = sqrt();").score(), 0);
  EXPECT_THAT(printed_.output, Not(HasSubstr("Assay did")));
}

TEST_F(Verdicts, CompileErrorsPointAtTheStudentsLine) {
  const std::string queue = queue_doing("std::sort(cells_.begin(), cells_.end());");
  const CheckResult check = check_named(grade(queue), both_ends);
  EXPECT_EQ(check.status, Status::build_failed);
  EXPECT_THAT(lines_of(queue).at(check.line - 1), HasSubstr("std::sort"));
  EXPECT_LT(lines_of(check.message).size(), 14U) << check.message;
  EXPECT_THAT(check_named(grade(queue_with("make_queue(", "make_my_queue(")), both_ends).message,
              HasSubstr("never defined"));
}

TEST_F(Verdicts, TheCompilerIsLimitedToo) {
  const std::string huge = R"(asm(".data\n.fill 80000000, 1, 1\n.text");)";
  EXPECT_THAT(check_named(grade(queue_doing("", huge)), both_ends).message,
              HasSubstr("The compiler wrote a file"));
  std::string bomb = "#define M0 1,2,3,4,5,6,7,8,9,\n";
  for (int level = 1; level <= 7; ++level) {
    bomb += "#define M" + std::to_string(level);
    for (int copy = 0; copy < 8; ++copy) bomb += " M" + std::to_string(level - 1);
    bomb += "\n";
  }
  const CheckResult check =
      check_named(grade(queue_doing("", bomb + "int table[] = {M7};")), both_ends);
  EXPECT_EQ(check.status, Status::limit) << check.message;
}

TEST_F(Verdicts, TheSameSeedGivesTheSameResultsWhateverTheEnvironment) {
  const std::string queue = queue_doing("if (size() == 3) { int* p = new int[1]; p[1] = 0; }");
  const std::string first = results_json(grade(queue, {"--seed", "7"}));
  const Arguments meddling{"RC_PARAMS=max_success=0", "GTEST_FILTER=nothing",
                           "GTEST_TOTAL_SHARDS=9", "GTEST_SHARD_INDEX=8",
                           "ASAN_OPTIONS=poison_heap=0"};
  EXPECT_EQ(results_json(grade(queue, {"--seed", "7"}, meddling)), first);
  EXPECT_THAT(first, HasSubstr("heap-buffer-overflow"));
}

TEST_F(Verdicts, WithoutSanitizersThereIsNoGradeUnlessThatIsAccepted) {
  const auto under_memory_limit = [&](const std::string& words) {
    return shell("ulimit -v 4000000; " + shell_quoted(program) + " " + words + " --course " +
                 shell_quoted(released_course));
  };
  write_file(at("class/one/bounded_queue.cpp"), right_queue());
  for (const std::string words : {"grade class/one", "grade-class class --out results"}) {
    EXPECT_THAT(under_memory_limit(words), Says(3, "--allow-no-sanitizers"));
    EXPECT_THAT(files_below(at("results")), testing::IsEmpty());
  }
  for (const auto& [queue, score] : {std::pair(right_queue(), 10), {queue_doing("new int;"), 4}}) {
    write_file(at("bounded_queue.cpp"), queue);
    EXPECT_THAT(under_memory_limit("grade bounded_queue.cpp --allow-no-sanitizers"),
                Says(0, "Sanitizers cannot run here"));
    const Results results = read_results(at("results/results.json"));
    EXPECT_FALSE(results.sanitizers);
    EXPECT_EQ(results.score(), score);
  }
}

TEST_F(Verdicts, NoPrintedTextChangesTheCauseOfACrash) {
  const std::string message =
      check_named(grade(queue_doing(R"(std::cerr << "Assertion ok\nx: runtime error: y\n"
                                       "terminate called\nstack-overflow" << std::endl;
                                       int* p = new int[1]; p[1] = 0;)")),
                  both_ends)
          .message;
  EXPECT_THAT(message, HasSubstr("<-- goes outside a block of heap memory"));
  EXPECT_THAT(message,
              testing::EndsWith("Your code printed:\n  Assertion ok\n  x: runtime error: y\n"
                                "  terminate called\n  stack-overflow"));
}

TEST_F(Verdicts, NoTextInTheSourceChangesACompileError) {
  for (const std::string code :
       {"puts(\"No space left on device, Killed signal, File size limit exceeded\") typo;",
        "\n#error undefined reference to `x': Disk quota exceeded\n",
        "\n#line 1 \"elsewhere.cpp\"\ntypo;"}) {
    const CheckResult check = check_named(grade(queue_doing(code)), both_ends);
    EXPECT_EQ(check.status, Status::build_failed) << code;
    EXPECT_THAT(check.message, HasSubstr(": error: "));
  }
}

TEST_F(Verdicts, AFullDiskIsNoGrade) {
  if (!call({"unshare", "-m", "true"}).succeeded()) GTEST_SKIP() << "this needs mount namespaces";
  grade(right_queue());  // fills the cache, which is not on the small disk
  fs::create_directory(at("small"));
  EXPECT_THAT(call({"unshare", "-m", "sh", "-ec",
                    "mount -t tmpfs -o size=64k tmpfs small; TMPDIR=$PWD/small \"$0\" grade sent "
                    "--course \"$1\"",
                    program, released_course}),
              Says(3, "no grade"));
}

}  // namespace
}  // namespace assay
