#include "staff/roster/roster.hpp"

#include <gtest/gtest.h>

#include "../intake/pack.hpp"
#include "staff/intake/submission.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

using Lines = std::vector<std::string>;

std::string zipped(const std::string& code) { return pack("zip", {{"hw/stack.cpp", code}}); }

/// The platform, then "name|id|code" for each student.
Lines summary(const Roster& roster) {
  Lines lines = {roster.platform};
  for (const auto& student : roster.students) {
    auto files = read_submission(student.parts, {{"stack", "stack.cpp", "stub"}}).files;
    lines.push_back(student.name + "|" + student.id + "|" + files["stack.cpp"].text +
                    (student.late ? "|late" : "") + (student.problem.empty() ? "" : "|problem"));
  }
  return lines;
}

class Class : public testing::Test {
 protected:
  Roster from_zip(const std::vector<Packed>& files) {
    write_file(root / "export.zip", pack("zip", files));
    return read_roster(root / "export.zip", root / "scratch");
  }
  /// An export gives the same class as downloaded and unpacked.
  Lines read(const std::vector<Packed>& files) {
    const TemporaryFolder folder;
    for (const auto& file : files) write_file(folder.path() / file.name, file.content);
    const Lines lines = summary(read_roster(folder.path(), root / "scratch"));
    EXPECT_EQ(summary(from_zip(files)), lines);
    return lines;
  }

  TemporaryFolder temporary;
  fs::path root = temporary.path();
};

TEST_F(Class, AnIliasTitleAndPeerReviewsAreNoStudents) {
  const Lines expected{"ilias", "Ann Ash|1|a", "Bo Birch|2|b"};
  for (const std::string top : {"Data_2026_Sheet_1/Abgaben/", "Sheet 1/", "Sheet 1/Submissions/"})
    EXPECT_EQ(read({{top + "Ash_Ann_aa_1/stack.cpp", "a"}, {top + "Birch_Bo_bb_2/stack.cpp", "b"}}),
              expected);
  EXPECT_EQ(read({{"Sheet 1/Submissions/Ash_Ann_aa_1/stack.cpp", "a"},
                  {"Sheet 1/Submissions/Birch_Bo_bb_2/stack.cpp", "b"},
                  {"Sheet 1/Feedback_files/to_Ash_Ann_aa_1/from_Birch_Bo_bb_2/review.txt", ""}}),
            expected);
}

TEST_F(Class, ATopFolderIsAClassIfSeveralAnswersLieBelowIt) {
  for (const std::string top : {"cs101_fall_hw_3/", "week3/", "cs101_fall_hw_3/sent/"}) {
    EXPECT_EQ(read({{top + "ada/stack.cpp", "a"}, {top + "bo/src/stack.cpp", "b"}}),
              (Lines{"folder", "ada||a", "bo||b"}));
  }
  EXPECT_EQ(read({{"Ash_Ann_aa_1/src/stack.cpp", "a"}, {"Ash_Ann_aa_1/include/stack.hpp", ""}}),
            (Lines{"ilias", "Ann Ash|1|a"}));
}

TEST_F(Class, ALongNameIsCutBetweenCharacters) {
  std::string name = "x";
  while (name.size() < 300) name += "ж";
  const Student student =
      from_zip({{name + "_7_assignsubmission_file/stack.cpp", "a"}}).students.at(0);
  EXPECT_EQ(student.id, "7");
  EXPECT_EQ(replaced(student.name, "ж", ""), "x…");
}

TEST_F(Class, AFolderOrArchivePerStudent) {
  EXPECT_EQ(read({{"ann/stack.cpp", "a"},
                  {"bo.zip", zipped("b")},
                  {"cy.tar.gz", pack("tar.gz", {{"stack.cpp", "c"}})},
                  {"__MACOSX/._ann", ""},
                  {"notes.txt", ""}}),
            (Lines{"folder", "ann||a", "bo||b", "cy||c"}));
  EXPECT_EQ(summary(from_zip({{"class/ann/stack.cpp", "a"}, {"class/bo.zip", zipped("b")}})),
            (Lines{"folder", "ann||a", "bo||b"}));
  EXPECT_EQ(read({{"ann/stack.cpp", "a"}}), (Lines{"folder", "ann||a"}));
  EXPECT_EQ(read({{"ann_2030_1_hw.zip", zipped("a")}, {"bo_2030_1_hw.zip", zipped("b")}}),
            (Lines{"folder", "ann_2030_1_hw||a", "bo_2030_1_hw||b"}));
  EXPECT_THROW(from_zip({{"notes.txt", ""}}), InputError);
  EXPECT_THROW(read_roster(root / "nowhere", root), InputError);
}

TEST_F(Class, Moodle) {
  EXPECT_EQ(read({{"Ann Ünreal_11_assignsubmission_file/src/stack.cpp", "a"},
                  {"Ann Ünreal_12_assignsubmission_file_/hw.zip", zipped("b")},
                  {"Cy Sample_13_assignsubmission_file_stack.cpp", "c"},
                  {"Cy Sample_13_assignsubmission_onlinetext/onlinetext.html", ""}}),
            (Lines{"moodle", "Ann Ünreal|11|a", "Ann Ünreal|12|b", "Cy Sample|13|c"}));
}

TEST_F(Class, Canvas) {
  const std::vector<Packed> files = {{"sampleann_11_90001_stack-1.cpp", "a"},
                                     {"samplebo_LATE_12_90002_hw.zip", zipped("b")},
                                     {"samplecy_13_90003_20300101_stack.cpp", "c"},
                                     {"sampledi_14_text.html", ""},
                                     {"team_7_15_90004_stack.cpp", "e"},
                                     {"LATE_anon_x1Y2z_90005_stack.cpp", "f"}};
  EXPECT_EQ(read(files),
            (Lines{"canvas", "anon_x1Y2z||f|late", "sampleann|11|a", "samplebo|12|b|late",
                   "samplecy|13|c", "sampledi|14|", "team_7|15|e"}));
  EXPECT_EQ(from_zip(files).students[1].parts.at(0).filename(), "stack-1.cpp");
}

TEST_F(Class, Ilias) {
  EXPECT_EQ(read({{"Blatt 1/Abgaben/Sample_Ann_ann_11/stack.cpp", "a"},
                  {"Blatt 1/Abgaben/Team 3/Sample_Bo_bo_12/Late Submission - stack.cpp", "b"},
                  {"Blatt 1/Abgaben/Team 3/Sample_Cy_cy_13/notes.txt", ""},
                  {"Blatt 1/list.xlsx", ""}}),
            (Lines{"ilias", "Ann Sample|11|a", "Bo Sample|12|b|late", "Cy Sample|13|b|late"}));
}

TEST_F(Class, Gradescope) {
  const std::string metadata = R"(---
submission_1:
  :submitters:
  - :name: Ann Sample
    :sid: '011'
    :email: ann@example.org
  - :name: Bo Sample
    :sid:
    :email: bo@example.org
submission_2:
  :submitters:
  - :name: Cy Sample
../..:
  :submitters:
  - :name: Di Sample
)";
  EXPECT_EQ(read({{"assignment_1_export/submission_metadata.yml", metadata},
                  {"assignment_1_export/submission_1/stack.cpp", "a"}}),
            (Lines{"gradescope", "Ann Sample|011|a", "Bo Sample||a", "Cy Sample|||problem"}));
}

TEST_F(Class, FoldersAreSafeUniqueAndStable) {
  const std::string alone = from_zip({{"Ann/stack.cpp", "a"}}).students.at(0).folder;
  std::map<std::string, std::string> names;
  for (const auto& student : from_zip({{"ann/a", ""},
                                       {"Ann/a", ""},
                                       {"ANN/a", ""},
                                       {"Änn/a", ""},
                                       {alone + "/a", ""},
                                       {"index.html/a", ""},
                                       {"日本 #?/a", ""}})
                                 .students) {
    EXPECT_EQ(student.folder.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-"),
              alone.npos);
    names[student.folder] = student.name;
  }
  EXPECT_EQ(names.size(), 7U);
  EXPECT_EQ(names[alone], "Ann");
  EXPECT_EQ(names["ann"], "ann");
}

TEST_F(Class, OneBadSubmissionStopsNothingAndReachesNowhere) {
  const std::string zip = pack("zip",
                               {{"ann/stack.cpp", "to be damaged"},
                                {"bo/link", "", root.string()},
                                {"bo/link/escaped", "x"},
                                {"../../escaped", "x"},
                                {"cy/a", ""},
                                {"cy/a/b", ""},
                                {"di/" + std::string(300, 'x') + "/stack.cpp", "d"}},
                               "compression=store");
  write_file(root / "export.zip", replaced(zip, "to be damaged", "is damaged :("));
  const Roster roster = read_roster(root / "export.zip", root / "scratch");
  EXPECT_EQ(summary(roster), (Lines{"folder", "ann|||problem", "bo||", "cy|||problem", "di||d"}));
  EXPECT_EQ(roster.notes.size(), 2U);
  EXPECT_FALSE(fs::exists(root / "escaped"));
}

}  // namespace
}  // namespace assay
