// Neither a faulty check nor a faulty machine costs a student a point.

#include "../command_test.hpp"

namespace assay {
namespace {

using testing::AllOf;

class Oracles : public CommandTest {
 protected:
  void SetUp() override {
    ASSERT_THAT(assay({"new", "largest", "--course", "."}), EndsWithStatus(0));
    right_ = read_file(at("reference/largest/largest.cpp"));
  }

  /// The first check, which the others need, gets `code` at its start.
  void start_first_check_with(const std::string& code) const {
    const std::string start = "\"Do you look at every key?\") {";
    edit("exercises/largest/checks/checks.cpp", start, start + code);
  }

  /// The first seed from 1 to 20 on which `verify` has this status.
  std::string seed_that(bool is_sound) const {
    for (int seed = 1; seed <= 20; ++seed) {
      const Ending ending = assay({"verify", "--seeds", "1", "--seed", std::to_string(seed)});
      if ((ending.status == 0) == is_sound) return std::to_string(seed);
    }
    throw std::logic_error("there is no such seed");
  }

  Ending check_with(const std::string& first_line) const {
    write_file(at("exercises/largest/largest.cpp"),
               "#include <sys/stat.h>\n#include <csignal>\n" +
                   replaced(right_, "std::size_t best", first_line + "std::size_t best"));
    return assay({"check"});
  }

  std::string right_;
};

TEST_F(Oracles, ACheckThatTheReferenceFailsOnThisSeedCostsNobodyAPoint) {
  start_first_check_with("expect(seeded_random().below(4) > 0, \"unlucky\");");
  EXPECT_THAT(assay({"verify", "--seed", seed_that(/*is_sound=*/true)}),
              AllOf(Says(1, "the reference earns full marks"),
                    Says(1, "the reference loses points at 'finds the largest key'")));

  write_file(at("class/right/largest.cpp"), right_);
  write_file(at("class/wasteful/largest.cpp"), replaced(right_, "index = 1", "index = 0"));
  EXPECT_THAT(assay({"grade-class", "class", "--out", "out", "--course", ".", "--seed",
                     seed_that(/*is_sound=*/false)}),
              Says(0, "the reference fails 'finds the largest key' of largest with this seed"));
  const Results right = read_results(at("out/students/right/results.json"));
  EXPECT_EQ(right.score(), right.max_score());
  EXPECT_TRUE(check_named(right, "finds the largest key").excused);
  const Results wasteful = read_results(at("out/students/wasteful/results.json"));
  EXPECT_EQ(check_named(wasteful, "compares at most n - 1 times").status, Status::failed);
}

TEST_F(Oracles, NoHandoutIsWrittenIfTheReferenceFailsOnTheStudentsSeed) {
  start_first_check_with("expect(false, \"always\");");
  EXPECT_THAT(assay({"handout", "copy"}), Says(2, "with the seed that students use"));
}

TEST_F(Oracles, AKillFromOutsideIsTriedAgainAndThenNoGrade) {
  const std::string is_first_time = "mkdir(\"" + at("killed").string() + "\", 0700) == 0";
  EXPECT_THAT(check_with("if (" + is_first_time + ") raise(SIGKILL);"), Says(0, "checks passed"));
  EXPECT_TRUE(fs::exists(at("killed")));
  EXPECT_THAT(check_with("raise(SIGKILL);"), Says(3, "killed from outside"));
}

TEST_F(Oracles, AnExceptionWhileShrinkingLosesNoFailure) {
  edit("exercises/largest/checks/checks.cpp", "expect(labels[index] == largest,",
       "static bool has_failed = false;\n"
       "if (has_failed) throw std::exception();\n"
       "has_failed = labels[index] != largest;\n"
       "expect(!has_failed,");
  const Ending ending = check_with("return 0;");
  EXPECT_THAT(ending, AllOf(Says(1, "Failing case:"), Says(1, "does not hold the key")));
  EXPECT_THAT(lines_of(ending.output).at(2), Not(HasSubstr("Smallest")));
}

}  // namespace
}  // namespace assay
