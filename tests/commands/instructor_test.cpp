#include "../command_test.hpp"

namespace assay {
namespace {

class Instructor : public CommandTest {
 protected:
  void start() const { ASSERT_THAT(assay({"new", "largest", "--course", "."}), EndsWithStatus(0)); }
  const fs::path mistakes = "reference/largest/mistakes.toml";
};

TEST_F(Instructor, ANewExerciseIsSoundAndIsNeverOverwritten) {
  start();
  EXPECT_THAT(assay({"verify"}), Says(0, "skips the last key  ->  finds the largest key"));
  write_file(at("exercises/largest/README.md"), "mine");
  EXPECT_THAT(assay({"new", "largest"}), Says(2, "exists already"));
  EXPECT_THAT(assay({"new", "../up"}), EndsWithStatus(2));
  EXPECT_EQ(read_file(at("exercises/largest/README.md")), "mine");
}

TEST_F(Instructor, VerifyFindsEachKindOfUnsoundness) {
  start();
  edit(mistakes, "replace = \"index = 0\"", "replace = \"index = 2 - 1\"");
  edit("reference/largest/correct/backwards.cpp", ">=", ">");
  edit("exercises/largest/largest.cpp", "assay::not_implemented();",
       "if (keys.empty()) assay::not_implemented();\nreturn 0;");
  const Ending ending = assay({"verify"});
  for (const auto* text : {"the stub is not blank", "backwards.cpp loses points",
                           "with itself is not caught", "times' catches no known mistake"}) {
    EXPECT_THAT(ending, Says(1, text));
  }
}

TEST_F(Instructor, MutationShowsAHole) {
  start();
  const Ending whole = assay({"verify", "--mutate", "largest"});
  EXPECT_THAT(whole, Says(0, "changes caught"));
  EXPECT_THAT(whole.output,
              testing::AllOf(Not(HasSubstr("not caught  ")), Not(HasSubstr(" 0 of 0"))));
  fs::remove_all(at("reference/largest/checks"));
  edit("exercises/largest/exercise.toml", "points = 4", "points = 3");
  EXPECT_THAT(assay({"verify", "--mutate", "largest", "--line", "6"}),
              Says(0, "not caught  largest.cpp:6: if (keys[index] >= keys[best])"));
}

TEST_F(Instructor, OneBrokenExerciseDoesNotStopTheOthers) {
  start();
  copy_course();
  write_file(at("exercises/bounded_queue/bounded_queue.cpp"), right_queue());
  edit("exercises/largest/exercise.toml", "points", "pionts");
  const Ending ending = assay({"check"});
  EXPECT_THAT(
      ending,
      Says(2, "exercises/largest/exercise.toml:4: unknown key 'pionts'. Did you mean 'points'?"));
  EXPECT_THAT(ending.output, HasSubstr("all 8 checks passed"));
  EXPECT_THAT(assay({"list"}), Says(2, "unknown key"));
}

TEST_F(Instructor, MistakesInDeclarationsNameTheirLine) {
  start();
  edit(mistakes, "find = \"index = 1\"", "find = \"index\"");
  EXPECT_THAT(assay({"verify"}),
              Says(1, "mistakes.toml:15: this text is in the reference more than once"));
  edit("exercises/largest/exercise.toml", "points = 4", "points = 5");
  EXPECT_THAT(assay({"verify"}), Says(1, "points = 5, but the checks are worth 4"));
  edit("reference/largest/checks/hidden.cpp", "{\"finds the", "{\"find the");
  EXPECT_THAT(assay({"verify"}).output,
              testing::ContainsRegex("hidden.cpp:[67]: no earlier check is named"));
}

TEST_F(Instructor, TheTutorialsStackIsShortAndSound) {
  EXPECT_LE(write_tutorial("stack"), 150U);
  EXPECT_THAT(assay({"verify", "stack"}), Says(0, "Sound: 1 of 1"));
}

TEST_F(Instructor, AnExerciseMayHaveSeveralFilesAndTemplates) {
  start();
  edit("exercises/largest/exercise.toml", "stubs = 1",
       "stubs = 2\nfiles = [\"largest.cpp\", \"beats.hpp\"]");
  const std::string signature =
      "#include \"assay/not_implemented.hpp\"\ntemplate <class T> bool beats(const T& a, const T& "
      "b) ";
  write_file(at("exercises/largest/beats.hpp"), signature + "{ assay::not_implemented(); }\n");
  write_file(at("reference/largest/beats.hpp"), signature + "{ return a > b; }\n");
  edit("reference/largest/largest.cpp", "keys[index] > keys[best]",
       "beats(keys[index], keys[best])");
  edit("reference/largest/largest.cpp", ".hpp\"", ".hpp\"\n#include \"beats.hpp\"");
  edit("exercises/largest/checks/trials.cpp", "driver.hpp\"",
       "driver.hpp\"\n#include \"beats.hpp\"");
  fs::remove_all(at("reference/largest/correct"));
  EXPECT_THAT(assay({"verify"}), Says(0, "Sound: 1 of 1"));

  write_files(at("sent"), {{"largest.cpp", read_file(at("reference/largest/largest.cpp"))},
                           {"beats.hpp", signature + "{\n while (&a != &b) {} }\n"}});
  EXPECT_THAT(assay({"grade", "sent", "--course", "."}), Says(0, "At beats.hpp:3"));
}

class HandingOut : public CommandTest {
 protected:
  void SetUp() override { copy_course({"bounded_queue", "open_addressing"}, "course"); }
  Ending hand_out() const { return assay({"handout", "copy", "--course", "course"}); }
  const fs::path stub = "exercises/bounded_queue/bounded_queue.cpp";
};

TEST_F(HandingOut, HoldsNoSecretYetChecksStatistics) {
  ASSERT_THAT(hand_out(), EndsWithStatus(0));
  const Files handed_out = read_files_below(at("copy"));
  ASSERT_TRUE(handed_out.contains(stub));
  ASSERT_THAT(read_file(at("course/reference/bounded_queue/checks/hidden.cpp")),
              HasSubstr("match the reference"));
  for (const auto& [name, content] : handed_out) {
    EXPECT_FALSE(name.starts_with("reference") || contains(name, "staff") ||
                 contains(content, "match the reference"))
        << name;
  }
  const std::string table = "open_addressing/open_addressing.cpp";
  write_file(at("copy/exercises/" + table), read_file(at("course/reference/" + table)));
  EXPECT_THAT(assay({"check", "open_addressing", "--course", "copy"}),
              Says(0, "Score: 11/11. Points decided only at grading: 1"));
  write_file(at("copy/exercises/" + table),
             read_file(source / "tests/submissions/sample/open_addressing.cpp"));
  EXPECT_THAT(assay({"check", "open_addressing", "--course", "copy"}),
              Says(1, "that is what linear probing gives"));
  EXPECT_THAT(assay({"grade", "copy", "--course", "copy"}), Says(2, "this is a handout"));
}

TEST_F(HandingOut, AgainLeavesTheStudentsFilesAndUpdatesTheCourses) {
  ASSERT_THAT(hand_out(), EndsWithStatus(0));
  write_files(at("copy"), {{stub, "my work"},
                           {"exercises/bounded_queue/my_tests.cpp", "my tests"},
                           {"README.md", "my notes"},
                           {"exercises/bounded_queue/mine.txt", "mine"}});
  write_file(at("course/exercises/bounded_queue/README.md"), "a better task");
  EXPECT_THAT(hand_out(), Says(0, "README.md was edited there"));
  EXPECT_EQ(read_file(at("copy") / stub), "my work");
  EXPECT_EQ(read_file(at("copy/README.md")), "my notes");
  EXPECT_EQ(read_file(at("copy/exercises/bounded_queue/my_tests.cpp")), "my tests");
  EXPECT_EQ(read_file(at("copy/exercises/bounded_queue/mine.txt")), "mine");
  EXPECT_EQ(read_file(at("copy/exercises/bounded_queue/README.md")), "a better task");
}

TEST_F(HandingOut, AHandoutWithHarnessAtItsTopOpensAndIsBroughtUpToDate) {
  const std::string header = "exercises/bounded_queue/bounded_queue.hpp";
  ASSERT_THAT(hand_out(), EndsWithStatus(0));
  ASSERT_THAT(
      shell("cd copy; mv checker/harness checker/cmake .; mv checker/given harness; rm -r checker;"
            "rm -r harness/given/stubs harness/given/handout.toml;"
            "sed -i 's# checker/given# harness/given#; s# checker/# #' .assay-files"),
      EndsWithStatus(0));
  write_files(at("copy"), {{stub, right_queue()}, {header, "#error edited"}});
  EXPECT_THAT(assay({"check", "bounded_queue", "--course", "copy"}),
              Says(0, "differs from the course's"));

  ASSERT_THAT(assay({"handout", "copy", "--course", "course", "--exercise", "open_addressing"}),
              EndsWithStatus(0));
  EXPECT_FALSE(fs::exists(at("copy/harness")) || fs::exists(at("copy/cmake")));
  EXPECT_EQ(read_file(at("copy") / stub), right_queue());
  EXPECT_THAT(assay({"check", "bounded_queue", "--course", "copy"}),
              Says(0, "differs from the course's"));
}

TEST_F(HandingOut, RefusesWhatWouldGiveASolutionAway) {
  const fs::path stray = at("course/exercises/bounded_queue/notes.txt");
  write_file(stray, replaced(right_queue(), "  ", "\t"));
  EXPECT_THAT(hand_out(), Says(2, "notes.txt: this gives away reference/bounded_queue/"));
  write_file(stray, std::string("\177ELF\0", 5));
  EXPECT_THAT(hand_out(), Says(2, "no binary file"));
  fs::remove(stray);
  edit("course" / stub, "bool full() const override { assay::not_implemented(); }",
       "bool full() const override { return size() == 3; }");
  EXPECT_THAT(hand_out(), Says(2, "the stub has been filled in"));
  EXPECT_THAT(assay({"handout", "course", "--course", "course"}), Says(2, "holds references"));
  EXPECT_FALSE(fs::exists(at("copy")));
}

}  // namespace
}  // namespace assay
