// Ordinary GoogleTest suites, from an assignment's folder to a grade.

#include "../command_test.hpp"

namespace assay {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

/// A model-written assignment in a usual layout. The tests here edit its solution.
const fs::path assignment = source / "tests/assignments/ring";

Arguments not_passed(const Results& results) {
  Arguments names;
  for (const auto& check : results.exercises.at(0).checks) {
    if (check.status != Status::passed) names.push_back(check.name);
  }
  return names;
}

class Suites : public CommandTest {
 protected:
  void SetUp() override {
    imported_ = assay({"new", "ring", "--from", assignment, "--course", "."});
    ASSERT_THAT(imported_, EndsWithStatus(0));
    fs::create_directory(at("reference/ring/tests"));
    fs::rename(at("exercises/ring/tests/secret_test.cpp"),
               at("reference/ring/tests/secret_test.cpp"));
  }

  Results grade_ring(const std::string& from = "", const std::string& to = "",
                     const Arguments& options = {}) {
    write_file(at("sent/ring.cpp"), read_file(assignment / "solution/ring.cpp"));
    if (!from.empty()) edit("sent/ring.cpp", from, to);
    printed_ = assay(Arguments{"grade", "sent", "--course", "."} + options);
    return read_results(at("results/results.json"));
  }

  void add_test_file(const std::string& code) const {
    write_file(at("exercises/ring/tests/more.cpp"), "#include <gtest/gtest.h>\n" + code);
  }

  void add_settings(const std::string& text) const {
    const fs::path file = at("exercises/ring/exercise.toml");
    write_file(file, read_file(file) + text);
  }

  Ending imported_;
};

TEST_F(Suites, AnAssignmentIsImportedProvenAndGraded) {
  for (const auto* line :
       {"The student's:    include/ring.h, src/ring.cpp\n",
        "Their data:       test/data/numbers.txt\n", "Left out:         Makefile, src/main.cpp\n"})
    EXPECT_THAT(imported_, Says(0, line));
  const Ending verified = assay({"verify"});
  EXPECT_THAT(verified, Says(0, "with one changed comment it would earn 0.7692 of 10"));
  EXPECT_THAT(verified, Says(0, "as it is disabled: Ring.DISABLED_IsNeverRun"));
  EXPECT_THAT(verified, Says(0, "costs no leak: Ring.IsLeakedByItsTest"));
  const Results results = grade_ring();
  EXPECT_THAT(not_passed(results), IsEmpty()) << printed_.output;
  EXPECT_EQ(results.score(), 10);
  EXPECT_EQ(check_named(results, "Sizes/Filling.Stops/1").max_score, 10.0 / 13);
}

TEST_F(Suites, ASecondStarterAndABenchmarkAreLeftOut) {
  write_files(at("twice"), read_files_below(assignment));
  write_file(at("twice/docs/starter/ring.cpp"), read_file(assignment / "src/ring.cpp"));
  write_file(at("twice/test/speed.cpp"), "#include <gtest/gtest.h>\nint main() {}");
  EXPECT_THAT(assay({"new", "ring", "--from", "twice", "--course", "other"}),
              AllOf(Says(0, "The student's:    include/ring.h, src/ring.cpp\n"),
                    Says(0, "src/main.cpp, test/speed.cpp\n")));
}

TEST_F(Suites, AWrongAnswerShowsTheAssertionButNothingOfAHiddenTest) {
  const Results results = grade_ring("return cells_[(head_ + size_ - 1) % capacity_];",
                                     "std::puts(\"PRINTED\"); return -1;");
  EXPECT_THAT(not_passed(results), ElementsAre("Ring.ShowsItsBack", "Secret.BackAfterWrapping"));
  EXPECT_THAT(
      check_named(results, "Ring.ShowsItsBack").message,
      AllOf(HasSubstr("tests/ring_test.cpp:"), HasSubstr("Which is: -1"), HasSubstr("PRINTED")));
  EXPECT_THAT(check_named(results, "Secret.BackAfterWrapping").message, Not(HasSubstr("PRINTED")));
  for (const auto& [name, content] : read_files_below(at("results")))
    EXPECT_THAT(content + printed_.output, Not(HasSubstr("SECRET"))) << name;
}

TEST_F(Suites, AnAddedSourceReachesTheHiddenTestsToo) {
  write_file(at("sent/util.cpp"), "int one() { return 1; }\nint main() {}");
  const Results results = grade_ring("return cells_[(head_ + size_ - 1)",
                                     "int one(); return cells_[(head_ + size_ - one())");
  EXPECT_THAT(not_passed(results), IsEmpty()) << printed_.output;
}

TEST_F(Suites, TheUntouchedStarterEarnsNothing) {
  const std::string starter = read_file(assignment / "src/ring.cpp");
  for (const auto& [text, earns] : {std::pair(starter, false), {starter + "// mine", true}}) {
    write_file(at("sent/ring.cpp"), text);
    EXPECT_THAT(assay({"grade", "sent", "--course", "."}), Says(0, "so the starter's is used"));
    EXPECT_EQ(read_results(at("results/results.json")).score() > 0, earns);
  }
}

TEST_F(Suites, AMessageNamesTheTrueCause) {
  const std::string back = "return cells_[(head_ + size_ - 1) % capacity_];";
  const auto message_for = [&](const std::string& code) {
    return check_named(grade_ring(back, code), "Ring.ShowsItsBack").message;
  };
  EXPECT_THAT(message_for("return std::string().at(9);"), HasSubstr("Thrown at src/ring.cpp:"));
  EXPECT_THAT(message_for("int huge[90'000'000] = {}; return huge[size_];"),
              HasSubstr("a local array is too large"));
  EXPECT_THAT(message_for("return back() + 1;"), HasSubstr("the recursion is endless"));
  EXPECT_THAT(message_for("std::mutex lock; lock.lock();\n"
                          "std::thread([&] { lock.lock(); }).join(); return 0;"),
              HasSubstr("2 threads wait at src/ring.cpp:"));
  EXPECT_THAT(check_named(grade_ring("capacity_) return false;", "capacity_) return true;"),
                          "Sizes/Filling.Stops/1")
                  .message,
              HasSubstr("where GetParam() = "));

  write_file(at("sent/early.cpp"),
             "#include <map>\nextern std::map<int, int> table;\n"
             "int early = table[1];");
  write_file(at("sent/table.cpp"), "#include <map>\nstd::map<int, int> table{{1, 2}};");
  EXPECT_THAT(message_for("extern int early; return early;"),
              HasSubstr("uses a global variable before it is initialized"));
}

TEST_F(Suites, TheInstructorLearnsOfTestsThatWouldGoWrong) {
  add_test_file(
      "#ifdef ALL\nTEST(Behind, AMacro) {}\n#endif\nint shared = 0;\n"
      "TEST(Order, First) { shared = 1; }\nTEST(Order, Second) { EXPECT_EQ(shared, 1); }");
  EXPECT_THAT(assay({"verify"}), Says(1, "it depends on an earlier one"));
  add_settings("[[test]]\nmatch = 'Order.*'\nleave_out = true\n");
  EXPECT_THAT(assay({"verify"}), Says(0, "not in the program: Behind.AMacro"));
  add_test_file("#include <catch2/catch.hpp>");
  EXPECT_THAT(assay({"verify"}), Says(1, "more.cpp: this is written for Catch2"));
}

TEST_F(Suites, ExitingEarnsNothing) {
  const Results results =
      grade_ring("return cells_[(head_ + size_ - 1)", "std::exit(0); return cells_[(0)");
  EXPECT_EQ(check_named(results, "Ring.ShowsItsBack").status, Status::crashed);
}

TEST_F(Suites, ACrashAndAHangInAPropertyShrinkAndNameTheLine) {
  const std::string wrap = "head_ = (head_ + 1) % capacity_;";
  const CheckResult crash = check_named(grade_ring(wrap, "++head_;"), "Model.Agrees");
  EXPECT_THAT(crash.message, AllOf(HasSubstr("heap-buffer-overflow"), HasSubstr("At src/ring.cpp:"),
                                   HasSubstr("Smallest failing case:\n  [0, 0, 0]")));
  const CheckResult hang =
      check_named(grade_ring(wrap, "while (front > 40) head_ = 0;" + wrap), "Model.Agrees");
  EXPECT_EQ(hang.status, Status::timeout);
  EXPECT_THAT(hang.message, AllOf(HasSubstr("while (front > 40)"), HasSubstr("case:\n  [41]")));
}

TEST_F(Suites, AnExerciseSetsHowLongATestMayWait) {
  add_settings("[limits]\nseconds = 2\n");
  const std::string back = "return cells_[(head_ + size_ - 1)";
  const Results results =
      grade_ring(back, "timespec time{4, 0}; nanosleep(&time, nullptr); " + back);
  EXPECT_EQ(check_named(results, "Ring.ShowsItsBack").status, Status::timeout);
}

TEST_F(Suites, ALeakCostsOneTestInGradingAndInCTest) {
  const Results results = grade_ring("delete[] cells_;", "");
  EXPECT_THAT(not_passed(results), ElementsAre("Model.Agrees"));
  EXPECT_THAT(check_named(results, "Model.Agrees").message,
              HasSubstr("Allocated at src/ring.cpp:"));
  write_file(at("exercises/ring/src/ring.cpp"), read_file(at("sent/ring.cpp")));
  EXPECT_THAT(assay({"ctest-run", "ring", "--check=Model.Agrees"}), Says(1, "leaks memory"));
  EXPECT_THAT(assay({"ctest-run", "ring", "--check=Ring.StartsEmpty"}), EndsWithStatus(0));
}

TEST_F(Suites, ALeakInAFewCasesOfAPropertyIsFound) {
  const std::string wrap = "head_ = (head_ + 1) % capacity_;";
  const Results results = grade_ring(wrap, "if (front == 41) new int;" + wrap);
  EXPECT_THAT(not_passed(results), ElementsAre("Model.Agrees"));
  EXPECT_THAT(check_named(results, "Model.Agrees").message, HasSubstr("if (front == 41) new int"));
}

TEST_F(Suites, AFunctionThatIsNotDefinedCostsOnlyItsTests) {
  const Results results = grade_ring(
      "int Ring::back() const {", "int back(int* cells_, int head_, int size_, int capacity_) {");
  EXPECT_THAT(not_passed(results), ElementsAre("Ring.ShowsItsBack", "Secret.BackAfterWrapping"));
  EXPECT_THAT(printed_, Says(0, "Ring::back() const is used but never defined"));
}

TEST_F(Suites, FilesWorkInEverySandboxAndOneThatCannotIsNoGrade) {
  EXPECT_THAT(not_passed(grade_ring("", "", {"--isolation", "restricted"})), IsEmpty());
  add_test_file(
      "#include <filesystem>\nTEST(Reads, OutsideTheSandbox) { "
      "EXPECT_TRUE(std::filesystem::exists(\"" +
      at("reference/ring/src/ring.cpp").string() + "\")); }");
  EXPECT_TRUE(grade_ring().has_grader_error());
  EXPECT_THAT(printed_, Says(3, "even the reference does not pass Reads.OutsideTheSandbox"));
}

TEST_F(Suites, RulesGivePointsHintsAndPrerequisites) {
  add_settings(
      "[[test]]\nmatch = 'Ring.Shows*'\npoints = 4\nhint = 'Look behind you.'\n"
      "[[test]]\nmatch = 'Secret.*'\nneeds = ['*.ShowsItsBack']\n");
  const Results results = grade_ring("size_ - 1)", "0)");
  EXPECT_EQ(results.score(), 5.5);
  EXPECT_EQ(check_named(results, "Ring.ShowsItsBack").hint, "Look behind you.");
  EXPECT_EQ(check_named(results, "Secret.BackAfterWrapping").status, Status::skipped);
  add_settings("[[test]]\nmatch = 'Ring.StartsEmty'\n");
  EXPECT_THAT(assay({"verify"}), Says(1, "Did you mean 'Ring.StartsEmpty'?"));
}

TEST_F(Suites, ADeathTestIsRefusedByNameAndCanBeLeftOut) {
  add_test_file("TEST(Death, Comes) { EXPECT_DEATH(std::abort(), \"\"); }");
  EXPECT_THAT(assay({"verify"}).output, AllOf(HasSubstr("Death.Comes"), HasSubstr("death test")));
  add_settings("[[test]]\nmatch = 'Death.*'\nleave_out = true\n");
  EXPECT_THAT(assay({"verify"}), Says(0, "leaves it out: Death.Comes"));
}

TEST_F(Suites, AHandoutChecksAndDebugsWithoutTheHiddenTests) {
  add_settings("# On the Secret ones\n[[test]]\nmatch = 'Secret*'\nhint = 'A Secret hint'\n");
  ASSERT_THAT(assay({"handout", "copy"}), EndsWithStatus(0));
  EXPECT_THAT(shell("grep -r Secret copy/exercises copy/checker/given"), EndsWithStatus(1));
  write_file(at("copy/exercises/ring/src/ring.cpp"), read_file(assignment / "solution/ring.cpp"));
  EXPECT_THAT(assay({"check", "--course", "copy"}), Says(0, "decided only at grading: 0.7692"));
  EXPECT_THAT(assay({"grade", "copy", "--course", "."}).output, Not(HasSubstr("exercise.toml")));

  if (!find_program("gdb")) GTEST_SKIP() << "gdb is not installed";
  edit("copy/exercises/ring/src/ring.cpp", "size_ - 1)", "0)");
  EXPECT_THAT(assay({"check", "--course", "copy"}), EndsWithStatus(1));
  EXPECT_THAT(assay({"debug", "ring", "--course", "copy"}).output,
              AllOf(HasSubstr("RUN      ] Ring.ShowsItsBack"), HasSubstr("Ring::Ring")));
}

using SuiteExamples = CommandTest;

TEST_F(SuiteExamples, TheTutorialsBloomFilterIsShortAndMeasuresItsRate) {
  EXPECT_LE(write_tutorial("bloom"), 90U);
  EXPECT_THAT(assay({"verify", "bloom"}), Says(0, "Sound: 1 of 1"));
  write_file(at("sent/bloom.cpp"), read_file(at("reference/bloom/bloom.cpp")));
  edit("sent/bloom.cpp", "int i = 0", "int i = 2");
  ASSERT_THAT(assay({"grade", "sent", "--course", "."}), Says(0, "Score: 2/3"));
  const auto row =
      check_named(read_results(at("results/results.json")), "Bloom.HasFewFalsePositives")
          .measurements.at(0);
  EXPECT_NEAR(row.value, 0.181, 0.02);
  EXPECT_NEAR(row.reference.value(), 0.092, 0.005);
}

TEST_F(SuiteExamples, ACompileErrorInOneTestCostsOnlyThatTest) {
  ASSERT_THAT(assay({"new", "box", "--suite", "--course", "."}), EndsWithStatus(0));
  EXPECT_THAT(assay({"verify"}), Says(0, "the stub earns 0\n"));
  write_files(
      at("."),
      {{"exercises/box/exercise.toml", "title = 'Box'\norder = 1\npoints = 4\nfiles = ['box.hpp']"},
       {"reference/box/box.hpp",
        "template <class T> struct Box { T get() { return {}; } int size() { return 1; } };"},
       {"sent/box.hpp",
        "template <class T> struct Box {\n T get() { static T kept; return kept; } };"},
       {"exercises/box/tests/box_test.cpp", R"(#include <gtest/gtest.h>
#include "box.hpp"
TEST(Box, Gets) { EXPECT_EQ(Box<int>().get(), 0); }
TEST(Box, HasASize) { EXPECT_EQ(Box<int>().size(), 1); }
template <class T> class Typed : public testing::Test {};
using Items = testing::Types<int, std::unique_ptr<int>>;
TYPED_TEST_SUITE(Typed, Items);
TYPED_TEST(Typed, First) { EXPECT_FALSE(Box<TypeParam>().get()); }
TYPED_TEST(Typed, Second) { EXPECT_FALSE(Box<TypeParam>().get()); }
TYPED_TEST(Typed, Third) { EXPECT_FALSE(Box<TypeParam>().get()); }
TYPED_TEST(Typed, Fourth) { EXPECT_FALSE(Box<TypeParam>().get()); }
)"},
       {"reference/box/tests/hidden_test.cpp", R"(#include <gtest/gtest.h>
#include "box.hpp"
TEST(Box, Hidden) { EXPECT_EQ(Box<char>().size(), 1) << "SECRET"; }
)"}});
  fs::remove(at("exercises/box/box.cpp"));
  EXPECT_THAT(assay({"grade", "sent", "--course", "."}).output,
              AllOf(HasSubstr("has no member named 'size'"), HasSubstr("box.hpp:2"),
                    Not(HasSubstr("SECRET"))));
  EXPECT_THAT(not_passed(read_results(at("results/results.json"))),
              UnorderedElementsAre("Box.HasASize", "Typed/1.First", "Typed/1.Second",
                                   "Typed/1.Third", "Typed/1.Fourth", "Box.Hidden"));
  EXPECT_THAT(assay({"handout", "copy"}), EndsWithStatus(0));

  write_files(at("sent"), {{"box.hpp", "template <class T> struct Box { T get(); int size(); };"},
                           {"box.cpp",
                            "#include \"box.hpp\"\n"
                            "template <class T> T Box<T>::get() { return {}; }"}});
  EXPECT_THAT(assay({"grade", "sent", "--course", "."}), Says(0, "its code is in box.cpp"));
}

}  // namespace
}  // namespace assay
