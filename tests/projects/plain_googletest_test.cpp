// Each test gets the verdict that a plain build with GoogleTest gives it, or docs/suites.md says
// why not. All suites and solutions here are model-written.

#include <set>

#include "../command_test.hpp"

namespace assay {
namespace {

const std::string shop_header = R"(#pragma once
#include <string>
#include <vector>
struct Bell { virtual ~Bell() = default; virtual void ring(int times) = 0; };
int twice(int number);
void ring_and_delete(Bell* bell);
std::vector<int> even_numbers();
int open_tills();
int next_ticket();
void greet();
int lines_in(const std::string& path);
char* reserve(std::size_t bytes);
int sum_up_to(int last);
)";

const std::string right_shop = R"(#include "shop.hpp"
#include <fstream>
#include <iostream>
#include <set>
#include <stdexcept>
/* helpers */
int twice(int number) { return 2 * number; }
void ring_and_delete(Bell* bell) { bell->ring(2); delete bell; }
std::vector<int> even_numbers() { return {2, 4}; }
int open_tills() { return 0; }
int next_ticket() { static int last = 0; return ++last; }
void greet() { std::cout << "hello\n"; }
int lines_in(const std::string& path) {
  std::ifstream in(path);
  int lines = 0;
  for (std::string line; std::getline(in, line);) ++lines;
  return lines;
}
char* reserve(std::size_t bytes) { return new char[bytes]; }
int sum_up_to(int last) { return last * (last + 1) / 2; }
)";

/// Ways to write a suite, a file each.
const Files styles{{"plain", R"(
      TEST(Plain, Doubles) { EXPECT_EQ(twice(3), 6); }
      TEST(Plain, Skips) { if (twice(1) != 2) GTEST_SKIP(); }
      TEST(Plain, CountsTickets) { EXPECT_LT(next_ticket(), next_ticket() + 2); }
      TEST(Plain, Captures) {
        testing::internal::CaptureStdout();
        greet();
        EXPECT_EQ(testing::internal::GetCapturedStdout(), "hello\n");
      }
      TEST(Plain, ExpectsNoMemory) { EXPECT_THROW(reserve(std::size_t{1} << 60), std::bad_alloc); }
      TEST(Plain, ReadsBesideItsSource) {
        EXPECT_EQ(lines_in(std::filesystem::path(__FILE__).parent_path() / "../tests/two.txt"), 2);
      }
      struct Torn : testing::Test { static void TearDownTestSuite() { EXPECT_EQ(twice(5), 10); } };
      TEST_F(Torn, Down) {}
      TEST(Threads, Detached) {
        std::promise<void> done;
        auto ended = done.get_future();
        std::thread([](std::promise<void> end, std::string) {
          EXPECT_EQ(twice(3), 6);
          end.set_value();
          std::this_thread::sleep_for(std::chrono::hours(1));
        }, std::move(done), std::string(99, 'x')).detach();
        ended.wait();
      }
      struct Even : testing::TestWithParam<int> {};
      TEST_P(Even, IsEven) { EXPECT_EQ(GetParam() % 2, 0); }
      INSTANTIATE_TEST_SUITE_P(Own, Even, testing::ValuesIn(even_numbers()));
      struct Node { int value; explicit Node(int first) : value(first) {} };
      int slow_sum(int last) { return last == 0 ? 0 : last + slow_sum(last - 1); }
      TEST(Helpers, Sum) { EXPECT_EQ(sum_up_to(Node(4).value), slow_sum(4)); })"},
                   {"mock", R"(
      #include <gmock/gmock.h>
      struct MockBell : Bell { MOCK_METHOD(void, ring, (int), (override)); };
      TEST(Mock, Rings) {
        auto* bell = new MockBell;
        EXPECT_CALL(*bell, ring(2));
        ring_and_delete(bell);
      })"},
                   {"own_main", R"(
      struct Around : testing::Environment { void TearDown() override { EXPECT_EQ(twice(7), 14); } };
      TEST(Main, Runs) {}
      int main(int count, char** words) {
        testing::InitGoogleTest(&count, words);
        testing::AddGlobalTestEnvironment(new Around);
        return RUN_ALL_TESTS() + open_tills();
      })"},
                   {"own_new", R"(
      static int blocks = 0;
      void* operator new(std::size_t size) { ++blocks; return std::malloc(size); }
      void operator delete(void* block) noexcept { std::free(block); }
      TEST(New, Counts) {
        const int before = blocks;
        delete[] reserve(9);
        EXPECT_EQ(blocks - before, 1);
      })"}};

struct Variant {
  std::string name;
  std::string from;
  std::string to;
  bool is_right = false;
  /// The tests whose verdict differs from the plain one, and words of the reason in the docs.
  std::set<std::string> differs{};
  std::string reason{};
};

const std::vector<Variant> variants{
    {"right", "/* helpers */", "", true},
    {"a static container", "static int last = 0; return ++last;",
     "static std::set<int> given; given.insert(given.size()); return given.size();", true},
    {"a wrong answer", "2 * number", "number + 3"},
    {"an exception", "return 2 * number;", "throw std::logic_error(\"no\");"},
    {"a crash", "return 2 * number;", "return *static_cast<volatile int*>(nullptr);"},
    {"a mock that is never verified", "bell->ring(2); delete bell;", ""},
    {"a fault that only main sees", "int open_tills() { return 0;", "int open_tills() { return 1;"},
    {"a wrong parameter", "{2, 4}", "{2, 5}"},
    {"a parameter too few", "{2, 4}", "{2}"},
    {"other output", "hello", "bye"},
    {"a block too many", "return new char[bytes];", "delete new int; return new char[bytes];"},
    {"a crash at exit", "/* helpers */", "struct Last { ~Last() { std::abort(); } } last;"},
    {"a parameter too many",
     "{2, 4}",
     "{2, 4, 5}",
     false,
     {"Own/Even.IsEven/1"},
     "exists only with the student's code"},
    {"a leak", "return last *", "new int; return last *", false, {"Helpers.Sum"}, "leaks"},
    {"an overflow",
     "return last *",
     "int* p = new int[1]; p[1] = 0; delete[] p; return last *",
     false,
     {"Helpers.Sum"},
     "sanitizer"},
    {"helpers named as the tests'",
     "int sum_up_to(int last) { return last * (last + 1) / 2; }",
     "struct Node { long pad = 0; int value; explicit Node(int first) : value(first + 1) {} };\n"
     "int slow_sum(int last) { return last * Node(last).value / 2; }\n"
     "int sum_up_to(int last) { return slow_sum(last); }",
     true,
     {"Plain.Doubles", "Plain.Skips", "Plain.CountsTickets", "Plain.Captures",
      "Plain.ExpectsNoMemory", "Plain.ReadsBesideItsSource", "Torn.Down", "Threads.Detached",
      "Own/Even.IsEven/0", "Own/Even.IsEven/1", "Helpers.Sum"},
     "same name"}};

class PlainGoogleTest : public CommandTest {
 protected:
  void write_exercise(const std::string& file, const std::string& reference, const Files& tests,
                      const std::string& settings = "") const {
    write_files(at("."),
                {{"course.toml", "title = 'Plain'"},
                 {"exercises/shop/README.md", "A shop."},
                 {"exercises/shop/exercise.toml",
                  "title = 'Shop'\norder = 1\npoints = 10\nfiles = ['" + file + "']\n" + settings},
                 {"exercises/shop/" + file, "// Your code goes here.\n"},
                 {"reference/shop/" + file, reference}});
    write_files(at("exercises/shop/tests"), tests);
  }

  Results graded(const std::string& file, const std::string& text, const Arguments& options = {}) {
    write_file(at("sent/" + file), text);
    printed_ = assay(Arguments{"grade", "sent", "--course", "."} + options);
    return read_results(at("results/results.json"));
  }

  bool compile(const Arguments& words) const {
    return call(Arguments{ASSAY_COMPILER, "-std=c++20", "-w", "-Isent", "-Iexercises/shop"} + words)
        .succeeded();
  }

  /// False if the plain build fails too.
  bool link(const std::string& program, const Arguments& inputs) const {
    fs::remove(at(program));
    return compile(inputs +
                   Arguments{"-lgmock_main", "-lgmock", "-lgtest", "-pthread", "-o", program});
  }

  bool passes_alone(const std::string& program, const std::string& test) const {
    const Ending ending = call({at(program), "--gtest_filter=" + test});
    return ending.succeeded() && contains(ending.output, "[       OK ] " + test + " (");
  }

  void SetUp() override {
    write_file(at("probe.cpp"), "");
    if (!link("probe", {"probe.cpp"})) GTEST_SKIP() << "GoogleTest is not installed";
  }
};

TEST_F(PlainGoogleTest, AgreesOnEachStyleOfSuiteWithEachSolution) {
  Files tests{{"two.txt", "a\nb\n"}};
  for (const auto& [name, code] : styles) {
    tests[name + ".cpp"] =
        "#include <gtest/gtest.h>\n#include <filesystem>\n#include <future>\n"
        "#include \"shop.hpp\"\n" +
        code;
  }
  write_exercise("shop.cpp", right_shop, tests);
  write_file(at("exercises/shop/shop.hpp"), shop_header);
  for (const auto& style : styles)
    ASSERT_TRUE(compile({"-c", "exercises/shop/tests/" + style.first + ".cpp"}));

  for (const auto& variant : variants) {
    SCOPED_TRACE(variant.name);
    ASSERT_THAT(right_shop, HasSubstr(variant.from));
    const Results results = graded("shop.cpp", replaced(right_shop, variant.from, variant.to));
    ASSERT_TRUE(compile({"-c", "sent/shop.cpp"}));
    for (const auto& style : styles) link(style.first, {style.first + ".o", "shop.o"});
    std::set<std::string> differing;
    for (const auto& check : results.exercises.at(0).checks) {
      const bool plainly = std::any_of(styles.begin(), styles.end(), [&](const auto& style) {
        return passes_alone(style.first, check.name);
      });
      if (plainly != (check.status == Status::passed)) differing.insert(check.name);
    }
    EXPECT_EQ(differing, variant.differs) << printed_.output;
    EXPECT_EQ(results.score() == 10, variant.is_right) << printed_.output;
    const std::string page = read_file(source / "docs/suites.md");
    EXPECT_THAT(page.substr(page.find("## Where it differs")), HasSubstr(variant.reason));
  }
  EXPECT_EQ(graded("shop.cpp", right_shop, {"--isolation", "restricted"}).score(), 10)
      << printed_.output;
}

TEST_F(PlainGoogleTest, AgreesWhenMacrosDependOnTheOrderOfIncludes) {
  const std::string right = "inline int twice(int number) { return 2 * number; }\n";
  write_exercise("shop.hpp", right, {{"order.cpp", R"(#include "shop.hpp"
      #include <gtest/gtest.h>
      TEST(Order, Doubles) { EXPECT_EQ(twice(3), 6); })"}});
  const std::pair<std::string, bool> solutions_and_doubts[] = {
      {"#define TEST 0\n" + right, false},
      {right + "#ifdef TEST\n#error only for my own tests\n#endif\n", false},
      {"#define EXPECT_EQ(a, b)\n" + replaced(right, "2 *", ""), true}};
  for (const auto& [solution, is_doubtful] : solutions_and_doubts) {
    const Results results = graded("shop.hpp", solution);
    ASSERT_TRUE(link("order", {"exercises/shop/tests/order.cpp"}));
    EXPECT_EQ(results.score() == 10, passes_alone("order", "Order.Doubles")) << printed_.output;
    EXPECT_EQ(results.needs_attention, is_doubtful) << printed_.output;
  }
}

TEST_F(PlainGoogleTest, FindsAHeaderThatHasTheNameOfTheSystems) {
  const std::string right =
      "#include <cstring>\ninline int length() { return std::strlen(\"ab\"); }\n";
  write_exercise("string.h", right, {{"own.cpp", R"(#include <gtest/gtest.h>
      #include "string.h"
      TEST(String, HasALength) { EXPECT_EQ(length(), 2); })"}});
  EXPECT_EQ(graded("string.h", right).score(), 10) << printed_.output;
}

/// The oracle is a plain build of each test by itself, with what it needs of the file.
TEST_F(PlainGoogleTest, WhatDoesNotCompileCostsTheTestsThatWouldNotCompileAlone) {
#ifdef __clang__
  GTEST_SKIP() << "clang does not name the instance of a template that has an error";
#endif
  const std::string right = R"(struct Coin {
    explicit Coin(int cents = 0) : cents(cents) {}
    bool operator==(const Coin& other) const { return cents == other.cents; }
    int value() const { return cents; }
    int cents;
  };)";
  const std::string lacking = "struct Coin { int cents = 0; int value() { return cents; } };";
  const Files parts{{"Value.Works", "TEST(Value, Works) { EXPECT_EQ(Coin().value(), 0); }"},
                    {"Const.OnlyCompiles",
                     "int worth(const Coin& coin) { return coin.value(); } TEST(Const, "
                     "OnlyCompiles) { (void)&worth; }"},
                    {"Member.IsMade",
                     "struct Member : testing::Test { bool same = Coin() == Coin(); };\n"
                     "TEST_F(Member, IsMade) { EXPECT_TRUE(same); }"},
                    {"Body.IsMade",
                     "struct Body : testing::Test {\nBody() : same{false} {\nsame = Coin() == "
                     "Coin();\n}\nbool same; };\n"
                     "TEST_F(Body, IsMade) { EXPECT_TRUE(same); }"},
                    {"Macro.Fails", "CASE(Fails, Coin() == Coin())"},
                    {"Macro.Passes", "CASE(Passes, Coin().cents == 0)"}};
  const std::string start =
      "#include <gtest/gtest.h>\n#include \"shop.hpp\"\n"
      "#define CASE(name, holds) TEST(Macro, name) { EXPECT_TRUE(holds); }\n";
  std::string all = start;
  for (const auto& part : parts) all += part.second + "\n";
  // More of these than there are rounds, and the compiler names only the first.
  constexpr int alike = 70;
  for (int test = 0; test < alike; ++test)
    all += "TEST(Equal, Case" + std::to_string(test) + ") { EXPECT_EQ(Coin(), Coin()); }\n";
  write_exercise("shop.hpp", right, {{"all.cpp", all}});

  const Results results = graded("shop.hpp", lacking);
  for (const auto& [test, code] : parts) {
    write_file(at("alone.cpp"), start + code);
    EXPECT_EQ(name_of(check_named(results, test).status),
              compile({"-fsyntax-only", "alone.cpp"}) ? "passed" : "build_failed")
        << test << "\n"
        << printed_.output;
  }
  EXPECT_EQ(check_named(results, "Equal.Case69").status, Status::build_failed);
  EXPECT_FALSE(results.needs_attention);
}

}  // namespace
}  // namespace assay
