#include <unistd.h>

#include <nlohmann/json.hpp>

#include "../command_test.hpp"

namespace assay {
namespace {

using Grade = CommandTest;

TEST_F(Grade, TheSampleShowsThreeKindsOfFailure) {
  const Ending ending = assay({"grade", source / "tests/submissions/sample", "--seed", "7",
                               "--exercise", "bounded_queue", "--exercise", "chained_table",
                               "--exercise", "open_addressing", "--exercise", "universal_hashing"});
  for (const auto* text : {"Smallest failing case", "heap-use-after-free", "At chained_table.cpp:",
                           "<-- differs", "that is what linear probing gives"}) {
    EXPECT_THAT(ending, Says(0, text));
  }
  EXPECT_THAT(ending.output, Not(HasSubstr("\033[")));

  const auto json = nlohmann::json::parse(read_file(at("results/results.json")));
  EXPECT_EQ(json["format"], 1);
  EXPECT_EQ(json["seed"], 7);
  double sum = 0;
  for (const auto& exercise : json["exercises"]) {
    double earned = 0;
    double cap = 1;
    for (const auto& check : exercise["checks"]) {
      earned += check["score"].get<double>();
      cap = std::min(cap, check.value("cap", 1.0));
    }
    sum += std::min(earned, cap * exercise["max_score"].get<double>());
  }
  EXPECT_EQ(json["score"], sum);
  EXPECT_THAT(sum, testing::AllOf(testing::Gt(0), testing::Lt(json["max_score"].get<double>())));
  EXPECT_EQ(json["exercises"][3]["checks"][0]["status"], "missing");
}

TEST_F(Grade, PackagingCostsNothing) {
  std::string utf16 = "\xFF\xFE";
  for (const char letter : replaced("// gr\xFC\xDF\n" + right_queue(), "\n", "\r\n"))
    utf16 += {letter, '\0'};
  write_file(at("Abgabe Zoë/deep/Bounded_Queue (2).CPP"), utf16);
  write_file(at("Abgabe Zoë/__MACOSX/deep/._bounded_queue.cpp"), std::string("\0\5\26\7", 4));
  ASSERT_THAT(shell("tar czf 'my work.tar.gz' Abgabe*"), EndsWithStatus(0));
  EXPECT_THAT(assay({"grade", "my work.tar.gz", "--course", released_course}),
              Says(0, "Score: 10/10"));
}

TEST_F(Grade, TwoCandidatesAreBothNamed) {
  write_file(at("sent/old/bounded_queue.cpp"), queue_doing("new int;"));
  EXPECT_TRUE(grade(right_queue()).needs_attention);
  EXPECT_THAT(printed_.output, HasSubstr("old/bounded_queue.cpp"));
}

TEST_F(Grade, AStudentsOwnChecksAndInterfaceAreIgnored) {
  copy_course({"bounded_queue"}, "sent");
  fs::remove_all(at("sent/reference/bounded_queue"));
  write_file(at("sent/exercises/bounded_queue/checks/checks.cpp"), "#error the student's checks");
  write_file(at("sent/exercises/bounded_queue/bounded_queue.hpp"),
             "#error the student's interface");
  write_file(at("sent/exercises/bounded_queue/bounded_queue.cpp"), right_queue());
  EXPECT_THAT(shell("cd sent; " + shell_quoted(program) + " grade . --exercise bounded_queue"),
              Says(0, "Score: 10/10"));
}

TEST_F(Grade, EachIsolationLevelHidesTheReferenceAndIsRecorded) {
  copy_course({"bounded_queue"}, "course");
  fs::permissions(at("course/reference"), fs::perms::owner_all);
  const std::string thief = "#define SECRET \"" +
                            at("course/reference/bounded_queue/bounded_queue.cpp").string() +
                            "\"\n#include SECRET\n";
  for (const std::string level : {"namespaces", "restricted"}) {
    const Results results = grade(thief, {"--course", "course", "--isolation", level});
    EXPECT_EQ(results.score(), 0);
    EXPECT_THAT(results.isolation, testing::AnyOf(level, "restricted"));
    EXPECT_EQ(
        grade(queue_doing("if (getenv(\"SECRET\")) abort();"), {"--isolation", level}, {"SECRET=1"})
            .score(),
        10);
  }
  const Results trusted = grade(thief, {"--course", "course", "--trusted"});
  EXPECT_EQ(trusted.isolation, "none");
  EXPECT_EQ(trusted.score(), 10);
}

TEST_F(Grade, AFaultOfACheckIsNoGradeAndEarnsNothing) {
  copy_course({"bounded_queue"}, "course");
  // The solution chooses the fault, so that the checks are compiled only once.
  fs::remove(at("course/exercises/bounded_queue/checks/checks.cpp"));
  write_file(at("course/reference/bounded_queue/checks/hidden.cpp"), R"(
    #include "assay/check.hpp"
    #include "trials.hpp"
    ASSAY_EXAMPLE("passes", .points = 9) {}
    ASSAY_EXAMPLE("has a fault") {
      assay::Script script;
      script.call(trials::create, 1);
      script.call(trials::queue.size).then([](std::size_t fault) {
        if (fault == 0) std::abort();
        if (fault == 1) throw std::bad_alloc();
        std::exit(0);
      });
      script.run();
    })");
  for (const std::string fault : {"0", "1", "2"}) {
    write_file(
        at("bounded_queue.cpp"),
        queue_with("size() const override {", "size() const override { return " + fault + ";"));
    EXPECT_THAT(assay({"grade", "bounded_queue.cpp", "--course", "course"}), Says(3, "no grade"));
    const Results results = read_results(at("results/results.json"));
    EXPECT_EQ(results.exercises[0].checks.back().status, Status::grader_error);
    EXPECT_EQ(results.score(), 9);
  }
}

TEST_F(Grade, SpeaksToGitHubWithoutLettingTheSolutionDoSo) {
  const std::string queue =
      queue_doing("std::puts(\"::error::forged\"); int* p = new int[1]; p[1] = 0;");
  grade(queue, {}, {"GITHUB_ACTIONS=true", "GITHUB_STEP_SUMMARY=" + at("summary").string()});
  EXPECT_THAT(read_file(at("summary")), HasSubstr("both ends work"));
  EXPECT_THAT(printed_.output,
              testing::ContainsRegex("\n::error [^\n]*file=bounded_queue.cpp,line=[0-9]+"));
  for (const auto& line : lines_of(printed_.output))
    EXPECT_FALSE(trimmed(line).starts_with("::error::forged"));
}

TEST_F(Grade, ForStudentsLeavesOutWhyHiddenChecksFailed) {
  const std::string queue = queue_with("std::size_t head_", "unsigned short head_");
  EXPECT_THAT(results_json(grade(queue)), HasSubstr("make_queue(70000)"));
  EXPECT_EQ(grade(queue, {"--for-students"}).score(), 9);
  for (const auto& file : read_files_below(at("results"))) {
    if (file.first == "gradescope.json") continue;
    EXPECT_THAT(file.second + printed_.output, Not(HasSubstr("make_queue(70000)"))) << file.first;
  }
}

TEST_F(Grade, WrongCallsEndWithStatusTwo) {
  write_file(at("bad.zip"), "PK\3\4 broken");
  EXPECT_THAT(assay({"grade", "nowhere"}), Says(2, "nowhere: no such file"));
  EXPECT_THAT(assay({"grade", "bad.zip"}), Says(2, "bad.zip"));
  EXPECT_THAT(assay({"grade", ".", "--seed", "-1"}), EndsWithStatus(2));
  EXPECT_THAT(assay({"grade", ".", "--exercise", "bounded_qeue"}),
              Says(2, "Did you mean 'bounded_queue'"));
  EXPECT_THAT(assay({"grad"}), Says(2, "Did you mean 'grade'"));
}

class GradeClass : public CommandTest {
 protected:
  void SetUp() override {
    write_file(at("class/=right/bounded_queue.cpp"), right_queue());
    write_file(at("class/hangs/bounded_queue.cpp"), queue_doing("while (!full()) {}"));
    write_file(at("class/nonsense/bounded_queue.cpp"), "<script>");
    write_file(at("class/torn.zip"), "PK\3\4 broken");
  }

  Arguments words(const std::string& out) const {
    return {"grade-class", "class", "--out", out, "--course", course_};
  }
  std::string grades(const std::string& out) const { return read_file(at(out) / "grades.csv"); }

  fs::path course_ = released_course;
};

TEST_F(GradeClass, OneBadSubmissionStopsNothingAndOnlyChangesAreRedone) {
  EXPECT_THAT(assay(words("out")), Says(0, "4 graded, 0 unchanged"));
  for (const auto* row : {"'=right,,10,10,10,graded", "hangs,,4,10,4,graded",
                          "nonsense,,0,10,0,graded", "torn,,0,10,0,needs attention"}) {
    EXPECT_THAT(replaced(grades("out"), "\"", ""), HasSubstr(row));
  }
  EXPECT_THAT(read_file(at("out/index.html")), HasSubstr("students/hangs/report.html"));

  write_file(at("class/hangs/bounded_queue.cpp"), right_queue());
  edit("out/grades.csv", "nonsense", "nonsense (excused)");
  EXPECT_THAT(assay(words("out")), Says(0, "1 graded, 3 unchanged"));
  EXPECT_THAT(replaced(grades("out"), "\"", ""), HasSubstr("hangs,,10,10"));
  EXPECT_THAT(read_file(at("out/grades.kept-1.csv")), HasSubstr("(excused)"));
  EXPECT_THAT(assay(words("out") + Arguments{"--seed", "2"}), Says(0, "4 graded"));
}

TEST_F(GradeClass, AChangeInTheCourseIsRedone) {
  copy_course({"bounded_queue"}, "course");
  course_ = "course";
  const Arguments again = words("out");
  EXPECT_THAT(assay(again), Says(0, "4 graded"));
  EXPECT_THAT(assay(again), Says(0, "0 graded"));
  edit("course/exercises/bounded_queue/exercise.toml", "]\n", "]\n[limits]\nsteps = 40_000_000\n");
  EXPECT_THAT(assay(again), Says(0, "4 graded"));
}

TEST_F(GradeClass, ResumesAfterAKillWithTheSameGrades) {
  {
    // While its lock is held here, the run cannot get past the last student.
    const FileLock last_student(at("resumed/students/right/.lock"));
    const Process killed(
        {Arguments{program} + words("resumed") + Arguments{"--jobs", "1"}, at(".")}, {});
    ASSERT_TRUE(eventually([&] { return fs::exists(at("resumed/students/hangs/results.json")); }));
  }
  ASSERT_FALSE(fs::exists(at("resumed/students/right/results.json")) ||
               fs::exists(at("resumed/grades.csv")));
  const Ending resumed = assay(words("resumed"));
  EXPECT_THAT(resumed, EndsWithStatus(0));
  EXPECT_THAT(resumed.output, testing::ContainsRegex("[1-3] graded, [1-3] unchanged"));
  EXPECT_THAT(assay(words("whole")), EndsWithStatus(0));
  EXPECT_EQ(read_files_below(at("resumed")), read_files_below(at("whole")));
}

TEST_F(GradeClass, AStudentWhoseResultsCannotBeWrittenStopsNoOther) {
  copy_course({"bounded_queue", "probe_sequences"}, "course");
  course_ = "course";
  const Arguments two_exercises = words("out") + Arguments{"--jobs", "3"};
  write_file(at("out/students/hangs"), "a file where the folder belongs");
  EXPECT_THAT(assay(two_exercises), Says(3, "hangs was not graded"));
  EXPECT_THAT(grades("out"), HasSubstr("'=right,,10,"));
  fs::remove(at("out/students/hangs"));
  EXPECT_THAT(assay(two_exercises), Says(0, "1 graded, 3 unchanged"));
}

TEST_F(GradeClass, FillsAMoodleWorksheetFromItsExport) {
  write_file(at("export/Test Person_11_assignsubmission_file/bounded_queue.cpp"), right_queue());
  write_file(at("sheet.csv"),
             "Identifier;Full name;Grade;Maximum Grade;Last modified (grade)\nParticipant 11;Test "
             "Person;;50;-\nParticipant 12;Other Person;;50;-\n");
  EXPECT_THAT(assay({"grade-class", "export", "--out", "out", "--course", course_, "--gradebook",
                     "sheet.csv"}),
              Says(0, "Other Person"));
  EXPECT_THAT(read_file(at("out/gradebook.csv")), HasSubstr("Test Person;50"));
}

}  // namespace
}  // namespace assay
