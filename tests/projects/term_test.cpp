// A term of two assignments, as an instructor plays it. The students are invented.

#include "../command_test.hpp"
#include "staff/output/zip.hpp"
#include "staff/roster/table.hpp"

namespace assay {
namespace {

using testing::AllOf;
using testing::ElementsAre;

const std::string on_time = "\"Monday, 9 November 2026, 11:59 PM\"";
const std::string header =
    "Identifier,Full name,Email address,Status,Grade,Maximum grade,Grade can be changed,"
    "Last modified (submission),Last modified (grade),Feedback comments\n";

std::string row(int id, const std::string& name, const std::string& time,
                const std::string& grade = "", const std::string& feedback = "") {
  return "Participant " + std::to_string(id) + "," + name + "," + lowercase(name.substr(0, 2)) +
         "@example.org,Submitted," + grade + ",20.00,Yes," + time + ",-," + feedback + "\n";
}

std::string upload(int id, const std::string& name, const std::string& file = "bounded_queue.cpp") {
  return name + "_" + std::to_string(id) + "_assignsubmission_file/" + file;
}

class Term : public CommandTest {
 protected:
  void SetUp() override {
    copy_course({"bounded_queue"}, "course");
    const std::string terms =
        "due = 2026-11-09T23:59:00+01:00\n[exercises]\nbounded_queue = 20\n[late]\npercent_per_day "
        "= 10\n";
    write_file(at("course/assignments/one.toml"),
               "format = 1\ntitle = 'Sheet 1'\nseed = 4711\n" + terms);
    write_file(at("course/assignments/two.toml"), "format = 1\n" + terms);
  }

  std::vector<std::string> column(const fs::path& file, const std::string& name) const {
    std::vector<std::string> cells;
    for (const auto& one : read_table(at(file), name)) cells.push_back(one.text(name));
    return cells;
  }

  Ending grade_class(const std::string& name, const Arguments& options = {}) const {
    return assay(Arguments{"grade-class", name + ".zip", "--out", name} + options);
  }

  static Arguments first_time(const std::string& name) {
    return {"--course", "course", "--assignment", name, "--gradebook", name + ".csv"};
  }
};

TEST_F(Term, RunsFromTheHandoutToTheTotals) {
  ASSERT_THAT(assay({"handout", "handout", "--course", "course", "--assignment", "one"}),
              EndsWithStatus(0));
  for (const auto& [name, content] : read_files_below(at("handout")))
    EXPECT_FALSE(contains(content, "seed = 4711")) << name;

  // A fault that the checks miss, until they are mended below.
  const std::string lazy =
      queue_with("(capacity + 1) {}", "(capacity == 123'456 ? 1 : capacity + 1) {}");
  write_file(
      at("one.zip"),
      zipped({{upload(1, "Ada Ash"), lazy},
              {upload(2, "Bo Birch"), "// mine\n" + replaced(right_queue(), "cells_", "slots")},
              {upload(3, "Cy Cedar"), queue_doing("int* cell = nullptr; *cell = 1;")},
              {upload(4, "Di Dale", "bounded_queue.docx"), "PK\3\4"}}));
  write_file(at("one.csv"), header + row(1, "Ada Ash", on_time, "", "Well done.") +
                                row(2, "Bo Birch", "\"Wednesday, 11 November 2026, 12:00 AM\"") +
                                row(3, "Cy Cedar", on_time) + row(4, "Di Dale", on_time, "9.00"));
  EXPECT_THAT(grade_class("one", first_time("one")), Says(0, "Needs attention: Di Dale"));
  EXPECT_THAT(column("one/gradebook.csv", "grade"), ElementsAre("20.00", "16.00", "8.00", "9.00"));
  EXPECT_THAT(read_file(at("one/similar.csv")), HasSubstr("Ada Ash,Bo Birch,bounded_queue"));

  write_file(at("one/adjustments.csv"),
             "student;exercise;points;days_late;comment\nBo Birch;;;0;\nNobody;;1;;\n");
  EXPECT_THAT(grade_class("one"), Says(2, "adjustments.csv:3: 'Nobody' matches nobody"));
  const std::string adjustments =
      "student;exercise;points;days_late;comment\r\nBirch, "
      "Bo;;;0;\r\n3;bounded_queue;+1,5;;<b>Nearly</b>\r\nDi Dale;;12;;Read on paper\r\n";
  write_file(at("one/adjustments.csv"), adjustments);
  EXPECT_THAT(grade_class("one"),
              AllOf(Says(0, "0 graded, 4 unchanged"), Says(0, "Changed: Bo Birch: 16 -> 20")));

  const fs::path checks = at("course/exercises/bounded_queue/checks/checks.cpp");
  edit(checks, "first out\", .points = 2", "first out\", .points = 1");
  write_file(checks, read_file(checks) + R"(ASSAY_EXAMPLE("a large queue", .points = 1) {
    Script script;
    script.call(trials::create, std::size_t{123'456});
    script.call(trials::full).returns(false);
    script.run();
  })");
  EXPECT_THAT(grade_class("one"),
              AllOf(Says(0, "4 graded"), Says(0, "Changed: Ada Ash: 20 -> 18")));
  EXPECT_EQ(read_file(at("one/adjustments.csv")), adjustments);
  const Results cy = read_results(at("one/students/cy-cedar--3/results.json"));
  EXPECT_EQ(cy.seed, 4711U);
  EXPECT_EQ(cy.score(), cy.automatic_score() + 1.5);

  EXPECT_THAT(column("one/gradebook.csv", "feedback_comments").at(0),
              "Well done. [Assay: bounded_queue 18/20]");
  const std::string page = shell("unzip -p one/feedback.zip '*_3_assignsubmission_file_*'").output;
  EXPECT_THAT(page, AllOf(HasSubstr("Adjustment for bounded_queue: +1.5 (&lt;b&gt;Nearly"),
                          HasSubstr("<li class=\"bad\"><code>  void push_front")));

  write_file(at("two.zip"), zipped({{upload(2, "Ada Ash"), right_queue()},
                                    {upload(7, "Di Dale"), right_queue()}}));
  write_file(at("two.csv"),
             header + row(2, "Ada Ash", on_time) + row(7, "Di Dale", "lundi 9 novembre 2026"));
  EXPECT_THAT(grade_class("two", first_time("two")), Says(0, "Di Dale: Its time"));
  EXPECT_THAT(assay({"term", "one", "two", "--pass-mark", "50%"}),
              Says(0, "Di Dale has no final grade in two"));
  EXPECT_THAT(column("term/term.csv", "total"), ElementsAre("38", "20", testing::_, "12"));
  EXPECT_THAT(column("term/term.csv", "passed"), ElementsAre("yes", "yes", "no", "open"));
}

TEST_F(Term, AccountsForATeamAnOverrideAMendedFileAndThoseWhoSentNothing) {
  const std::string late = "\"Saturday, 14 November 2026, 3:10 PM\"";
  const auto member = [](int id, const std::string& name, const std::string& team,
                         const std::string& due, const std::string& time) {
    return joined({"Participant " + std::to_string(id), name, lowercase(name) + "@example.org",
                   time == "-" ? "No submission" : "Submitted for grading", team, due, "", "20.00",
                   time + "\n"},
                  ",");
  };
  write_file(at("one.zip"),
             zipped({{upload(7, "Team A"), right_queue()},
                     {upload(8, "Team B"), right_queue() + "int lacks_its_semicolon"}}));
  write_file(at("one.csv"),
             "Identifier,Full name,Email address,Status,Group,Due date,Grade,Maximum grade,"
             "Last modified (submission)\n" +
                 member(8, "Ann", "Team A", late, late) + member(9, "Bo", "Team A", late, late) +
                 member(10, "Cy", "Team B", "", on_time) + member(11, "Di", "Team C", "", "-") +
                 member(12, "Ed", "Team C", "", "-") + member(13, "Flo", "Team D", "", "-") +
                 member(14, "Gus", "Team E", "", "-"));
  ASSERT_THAT(grade_class("one", first_time("one")), Says(0, "gradebook.csv before feedback.zip"));
  EXPECT_THAT(column("one/gradebook.csv", "grade"),
              ElementsAre("20.00", "20.00", "0.00", "", "", "", ""));
  EXPECT_THAT(shell("unzip -Z1 one/feedback.zip").output,
              "team a_7_assignsubmission_file_feedback.html\n"
              "team b_8_assignsubmission_file_feedback.html\n");

  write_file(at("one/mended/Team X/bounded_queue.cpp"), right_queue());
  EXPECT_THAT(grade_class("one"), Says(2, "mended/Team X: 'Team X' matches nobody"));
  fs::rename(at("one/mended/Team X"), at("one/mended/team-b--8"));
  write_file(at("one/adjustments.csv"), "student,points,excused\nAnn,1,\n");
  EXPECT_THAT(grade_class("one"), Says(2, "'Ann' is in a team, which has one grade"));
  write_file(at("one/adjustments.csv"),
             "student,points,excused\nTeam B,-2,\nTeam C,5,\nFlo,,yes\n");
  EXPECT_THAT(grade_class("one"), AllOf(Says(0, "1 graded"), Says(0, "Changed: Team B: 0 -> 18")));
  EXPECT_THAT(grade_class("one"), AllOf(Says(0, "0 graded"), Says(0, "Mended files are graded")));
  EXPECT_THAT(column("one/grades.csv", "status"),
              ElementsAre("graded", "graded", "graded", "graded", "excused", "no submission"));
  EXPECT_THAT(column("one/gradebook.csv", "grade"),
              ElementsAre("20.00", "20.00", "18.00", "5.00", "5.00", "", ""));
  EXPECT_THAT(shell("unzip -p one/feedback.zip 'team b*'"),
              Says(0, "mended copy of bounded_queue.cpp"));

  write_file(at("two/grades.csv"),
             "student,score,max_score,status,folder\nAnn,1,10,graded,a\nFlo,4,10,graded,f\n");
  ASSERT_THAT(assay({"term", "one", "two", "--weight", "one=1", "--weight", "two/=3"}),
              EndsWithStatus(0));
  EXPECT_THAT(column("term/term.csv", "percent"),
              ElementsAre("32.5", "25", "22.5", "6.25", "6.25", "40", "0"));
  ASSERT_THAT(assay({"term", "one", "two", "--drop-lowest", "1"}), EndsWithStatus(0));
  EXPECT_THAT(column("term/term.csv", "percent"),
              ElementsAre("100", "100", "90", "25", "25", "40", "0"));
  EXPECT_THAT(assay({"term", "one", "two", "--weight", "one=1"}),
              Says(2, "two: this has no --weight"));
}

TEST_F(Term, TheSeedReachesNoStudentUntilItIsShown) {
  edit("course/assignments/one.toml", "4711", "987654321");
  const std::string faulty = queue_doing("abort();");
  const Arguments options{"--course", "course", "--assignment", "one"};
  const auto files_with_seed = [&] { return shell("grep -rl 987654321 results | sort").output; };
  grade(faulty, options);
  EXPECT_EQ(files_with_seed(), "results/report.html\nresults/results.json\n");
  grade(faulty, options + Arguments{"--for-students"}, {"GITHUB_ACTIONS=true"});
  EXPECT_EQ(files_with_seed(), "");
  EXPECT_THAT(printed_.output, AllOf(HasSubstr("Again: "), Not(HasSubstr("987654321"))));

  write_file(at("one.zip"), zipped({{"ash/bounded_queue.cpp", faulty}}));
  ASSERT_THAT(grade_class("one", options), EndsWithStatus(0));
  EXPECT_THAT(shell("unzip -p one/feedback.zip").output, Not(HasSubstr("987654321")));
  ASSERT_THAT(grade_class("one", {"--show-seed"}), Says(0, "0 graded"));
  EXPECT_THAT(shell("unzip -p one/feedback.zip"), Says(0, "--seed 987654321"));
}

TEST_F(Term, AnErrorIsNoCommandInAGitHubLog) {
  const Ending ending = assay({"grade", "##[error]x\n::stop-commands::y"}, {"GITHUB_ACTIONS=true"});
  EXPECT_THAT(ending, Says(2, "## [error]x\n|::stop"));
}

TEST_F(Term, WhenTheTimeIsUsedUpTheRemainingChecksTimeOut) {
  const Arguments options{"--course", "course", "--time-budget"};
  EXPECT_EQ(grade(right_queue(), options + Arguments{"600"}).score(), 10);
  // The limits would let this one sleep for much longer.
  const Results results = grade(queue_doing("usleep(900'000);"), options + Arguments{"2"});
  EXPECT_FALSE(results.has_grader_error());
  EXPECT_TRUE(results.needs_attention);
  EXPECT_THAT(results.exercises[0].checks.back().message, HasSubstr("time for grading ran out"));
  EXPECT_THAT(read_file(at("results/gradescope.json")), HasSubstr("timed out"));
}

TEST_F(Term, TheOutputFoldersOfEarlierReleasesOpen) {
  write_file(at("sent/ash/bounded_queue.cpp"), right_queue());
  write_file(at("sent/birch/bounded_queue.cpp"),
             read_file(released_course / "exercises/bounded_queue/bounded_queue.cpp"));
  for (const std::string release : {"1aa060b", "609ad24"}) {
    fs::copy(source / "tests/formats" / ("class-" + release), at(release),
             fs::copy_options::recursive);
    ASSERT_THAT(assay({"term", release}), EndsWithStatus(0));
    EXPECT_THAT(column("term/term.csv", "total"), ElementsAre("10", "0"));
    const Ending rerun = assay({"grade-class", "sent", "--out", release, "--course", "course"});
    EXPECT_THAT(rerun, Says(0, "--exercise bounded_queue --seed 7"));
    EXPECT_THAT(rerun.output, Not(testing::ContainsRegex("Changed|is kept as")));
  }
}

TEST_F(Term, NoDoubtfulZeroIsEnteredAndALateFlagAsksForAttention) {
  write_file(at("one.zip"), zipped({{"ash_1_91_bounded_queue.cpp", right_queue()},
                                    {"birch_LATE_2_92_bounded_queue.cpp", right_queue()},
                                    {"cedar_3_93_work.zip", "PK\3\4"},
                                    {"dale_4_94_main.cpp", "int main() {}"},
                                    {"elm_5_95_bounded_queue.cpp", queue_doing("abort();")},
                                    {"elm_5_96_bounded_queue_final.cpp", right_queue()},
                                    {"fir_6_link.html", "<a>"}}));
  write_file(at("one.csv"),
             "Student,ID,Sheet (1)\nPoints "
             "Possible,,20\nAsh,1,\nBirch,2,\nCedar,3,9\nDale,4,\nElm,5,\nFir,6,\n");
  ASSERT_THAT(grade_class("one", first_time("one")),
              Says(0, "birch: It is late, but by how much is not known."));
  EXPECT_THAT(column("one/gradebook.csv", "sheet_1"),
              ElementsAre("20", "20.00", "", "9", "", "", ""));
  EXPECT_THAT(shell("unzip -l one/feedback.zip").output, HasSubstr("for-ash_1_91_feedback.cpp"));
  // Canvas gives each report the name of the student's own file.
  EXPECT_THAT(shell("unzip -p one/feedback.zip 'for-ash*' | grep -v '^//'"), EndsWithStatus(1));
  EXPECT_THAT(shell("unzip -p one/feedback.zip 'for-ash*'"), Says(0, "for ash: 20 / 20 points"));
  EXPECT_THAT(shell("unzip -p one/feedback.zip 'for-cedar*.zip' >work.zip; unzip -l work.zip"),
              Says(0, "report.html"));
}

TEST_F(Term, AFolderFromBeforeSettingsKeepsItsSeed) {
  write_file(at("one.zip"), zipped({{"ash/bounded_queue.cpp", right_queue()},
                                    {"birch/bounded_queue.cpp", right_queue()}}));
  ASSERT_THAT(grade_class("one", {"--course", "course", "--seed", "7"}), EndsWithStatus(0));
  fs::remove(at("one/settings.json"));
  EXPECT_THAT(grade_class("one", {"--course", "course"}),
              AllOf(Says(0, "--seed 7"), Says(0, "0 graded")));
  EXPECT_THAT(grade_class("one", {"--seed", "8"}), Says(0, "The seed was 7 and is now 8"));
}

TEST_F(Term, OneSubmissionIsLateByItsTime) {
  const Results results = grade(right_queue(), {"--course", "course", "--assignment", "one",
                                                "--submitted", "2026-11-09T14:59:01.5-08:00"});
  EXPECT_EQ(results.score(), 18);
  EXPECT_THAT(read_file(at("results/gradescope.json")), HasSubstr("\"score\": 18.0"));

  write_file(at("metadata.json"),
             R"({"previous_submissions": [{"created_at": "2020-01-01T00:00:00Z"}],
      "created_at": "2026-11-12T10:00:00.5-08:00",
      "users": [{"assignment": {"due_date": "2026-11-11T14:59:00.0-08:00"}}, {"name": "Bo"}]})");
  const Arguments options{"--course", "course",     "--assignment",
                          "one",      "--metadata", "metadata.json"};
  EXPECT_EQ(grade(right_queue(), options).score(), 18);
  edit("course/assignments/one.toml", "percent_per_day = 10", "last_day = 0");
  EXPECT_EQ(grade(right_queue(), options).score(), 0);
}

}  // namespace
}  // namespace assay
