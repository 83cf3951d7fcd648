#include "staff/roster/gradebook.hpp"

#include <gtest/gtest.h>

#include "staff/roster/csv.hpp"
#include "support/encoding.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// "#1" and "#2" stand for the cells to fill.
std::string with(const std::string& sheet, const std::string& first, const std::string& second) {
  return replaced(replaced(sheet, "#1", first), "#2", second);
}

FilledGradebook fill(const std::string& bytes, const std::vector<Grade>& grades,
                     const std::string& column = "") {
  const TemporaryFolder folder;
  write_file(folder.path() / "sheet.csv", bytes);
  return fill_gradebook(folder.path() / "sheet.csv", grades, column);
}

bool warns(const FilledGradebook& filled, const std::string& text) {
  return contains(joined(filled.warnings, "\n"), text);
}

const std::string moodle =
    "Identifier,\"Full name\",Grade,\"Maximum Grade\",\"Feedback comments\"\n"
    "\"Participant 11\",\"Zoë Sample\",#1,100.00,\"a, \"\"b\"\"\nc\"\n"
    "\"Participant 12\",\"Zoë Sample\",#2,100.00,\n";
const std::string canvas =
    "Student,ID,SIS User ID,Section,Quiz (7),Lab 1 (8),Current Score\r\n"
    ",,,,,Manual Posting,\r\n"
    "    Points Possible,,,,5.00,\"1,000.00\",(read only)\r\n"
    "\"Sample, Zoë\",11,s1,A,3,#1,60\r\n"
    "\"Unreal, Bo\",12,s2,A,4,#2,80";
const std::vector<Grade> namesakes = {{"Zoë Sample", "12", 0, 30}, {"Zoë Sample", "11", 20, 30}};

TEST(Gradebook, CanvasGetsUnscaledExtraCreditAndItsWordForExcused) {
  const std::string sheet = replaced(canvas, "1,000.00", "0.00");
  const std::vector<Grade> grades{
      {"samplezoe", "11", 32, 30},
      {.name = "unrealbo", .id = "12", .score = {}, .is_excused = true}};
  EXPECT_EQ(fill(with(sheet, "", ""), grades, "Lab 1").bytes, with(sheet, "32.00", "EX"));
}

TEST(Gradebook, MoodleHasNoWordForExcusedSoItsCellStays) {
  const auto filled = fill(with(moodle, "", ""),
                           {{.name = "Zoë Sample", .id = "12", .score = {}, .is_excused = true}});
  EXPECT_EQ(filled.bytes, with(moodle, "", ""));
  EXPECT_TRUE(warns(filled, "excused, so the cell was left as it is"));
}

TEST(Gradebook, FillsAndScalesAMoodleWorksheet) {
  const auto filled = fill(with(moodle, "", ""), namesakes);
  EXPECT_EQ(filled.bytes, with(moodle, "66.67", "0.00"));
  EXPECT_TRUE(filled.warnings.empty());
}

TEST(Gradebook, FindsTeamsByTheNamesThatMoodleGivesTheirFolders) {
  const std::string sheet =
      "Id,Nimi,Ryhmä,Arvosana,Enintään\nOsallistuja 1,Ann Ash,R&D 10:15,#1,10.00\nOsallistuja 2,Bo "
      "Birch,B,#2,10.00\n";
  const std::vector<Grade> by_group{{"Ramp;D 1015", "2", 1, 10}, {"B", "9", 2, 10}};
  const std::vector<Grade> by_member{{"Ramp;D 1015-Ann Ash", "1", 1, 10},
                                     {"B-Bo Birch", "2", 2, 10}};
  for (const auto& grades : {by_group, by_member})
    EXPECT_EQ(fill(with(sheet, "", ""), grades, "Arvosana").bytes, with(sheet, "1.00", "2.00"));
}

TEST(Gradebook, LeavesALockedGradeAndReplacesOnlyItsOwnFeedback) {
  const std::string sheet =
      "Identifier,Full name,Grade,Maximum Grade,Grade can be changed,Feedback comments\n"
      "Participant 1,Ann Ash,,10.00,No,\nParticipant 2,Bo Birch,#1,10.00,Yes,Good. [Assay: #2] See "
      "me.\n";
  const auto filled = fill(with(sheet, "", "old"),
                           {{"Ann Ash", "1", 1, 10}, {"Bo Birch", "2", 2, 10, false, "new"}});
  EXPECT_EQ(filled.bytes, with(sheet, "2.00", "new"));
  EXPECT_TRUE(warns(filled, "locked"));
}

TEST(Gradebook, KeepsSeparatorEncodingAndDecimalComma) {
  const std::string german =
      "sep=;\r\nID;Vollständiger Name;Bewertung;Bestwertung\r\n"
      "Teilnehmer/in11;Zoë Sample;#1;10,00\r\nTeilnehmer/in12;Zoë Sample;#2;10,00\r\n";
  for (const Encoding& encoding :
       std::vector<Encoding>{{"CP1252", ""}, {"UTF-8", "\uFEFF"}, {"UTF-16LE", "\xFF\xFE"}}) {
    EXPECT_EQ(fill(encode(with(german, "", ""), encoding), namesakes).bytes,
              encode(with(german, "6,67", "0,00"), encoding));
  }
}

TEST(Gradebook, OtherLanguagesNeedTheColumn) {
  const std::string french =
      "Identifiant,Nom complet,Note,Note maximale\nParticipant 11,Zoë Sample,#1,\"30,00\"\n";
  EXPECT_THROW(fill(with(french, "", ""), namesakes), InputError);
  EXPECT_EQ(fill(with(french, "", ""), namesakes, "Note").bytes, with(french, "\"20,00\"", ""));
}

TEST(Gradebook, AnotherColumnIsNotTakenForTheMaximum) {
  EXPECT_THROW(fill("ID,Name,Grade,Quiz\n11,Zoë Sample,,3\n", namesakes), InputError);
  EXPECT_THROW(fill("ID,Name,Lab,Quiz\n11,Zoë Sample,,3\n12,Bo,,4\n", namesakes, "Lab"),
               InputError);
}

TEST(Gradebook, FillsOneCanvasColumn) {
  const std::vector<Grade> grades = {{"samplezoë", "11", 1, 2}, {"Bo Unreal", "", 2, 2}};
  EXPECT_THROW(fill(with(canvas, "", ""), grades), InputError);
  EXPECT_THROW(fill(with(canvas, "", ""), grades, "Current Score"), InputError);
  EXPECT_EQ(fill(with(canvas, "", ""), grades, "Lab 1").bytes, with(canvas, "500.00", "1000.00"));
  const auto filled = fill(with(canvas, "7", "EX"), grades, "Lab 1 (8)");
  EXPECT_EQ(filled.bytes, with(canvas, "500.00", "EX"));
  EXPECT_TRUE(warns(filled, "500.00 replaces 7"));
}

TEST(Gradebook, FindsTranslatedPointsAndReformattedIds) {
  const std::string sheet = replaced(replaced(canvas, "Points Possible", "Punkte"), "11", "11.0");
  EXPECT_EQ(fill(with(sheet, "", ""), {{"samplezoë", "11", 1, 2}}, "Lab 1").bytes,
            with(sheet, "500.00", ""));
}

TEST(Gradebook, NeverGuessesAndNamesWhoIsLeft) {
  const std::string blank = with(moodle, "", "");
  const auto filled = fill(blank, {{"Zoë Sample", "", 1, 1},
                                   {"Zoë Sample", "13", 1, 1},
                                   {"Cy Nobody", "", 1, 1},
                                   {"Zoë Sample", "12", std::nullopt, 1}});
  EXPECT_EQ(filled.bytes, blank);
  for (const char* warning : {"Zoë Sample: several rows fit", "(13): the gradebook has this name",
                              "Cy Nobody: not in the gradebook", "(11): no submission",
                              "(12): the submission could not be graded"}) {
    EXPECT_TRUE(warns(filled, warning)) << warning;
  }
  const std::string sheet = with(canvas, "", "");
  EXPECT_EQ(fill(sheet, {{"Bo Unreal", "11", 1, 1}}, "Lab 1").bytes, sheet);
  EXPECT_EQ(fill(sheet, {{"Bo Unreal", "", 1, 1}, {"s2", "", 0, 1}}, "Lab 1").bytes, sheet);
}

TEST(Gradebook, ATeamsIdIsNotAParticipants) {
  const std::string teams =
      "Identifier,Full name,Group,Grade,Maximum Grade\nParticipant 1,Ann Sample,Red,#1,10\n"
      "Participant 2,Bo Sample,Blue,#2,10\nParticipant 3,Cy Sample,Red,#1,10\n";
  EXPECT_EQ(fill(with(teams, "", ""), {{"Red", "2", 1, 2}, {"Green", "2", 1, 1}}).bytes,
            with(teams, "5.00", ""));
}

TEST(Csv, NoCellIsAFormula) {
  EXPECT_EQ(spreadsheet_csv({{"=1+1", " @a", "-2.5", "-2+3"}, {"a;=b", "Zoë, \"Z\"", "a\n+b", ""}}),
            "\uFEFF'=1+1, '@a,-2.5,'-2+3\r\n\"a;'=b\",\"Zoë, \"\"Z\"\"\",\"a\n'+b\",\r\n");
}

}  // namespace
}  // namespace assay
