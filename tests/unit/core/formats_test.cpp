#include <gmock/gmock.h>

#include "course/course.hpp"
#include "results/results_file.hpp"
#include "staff/authoring/mutants.hpp"
#include "statistics/samples_file.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

using testing::HasSubstr;

/// Files as released versions wrote them. They must open whole for ever, so never edit them.
const fs::path released = fs::path(ASSAY_SOURCE) / "tests" / "formats";

TEST(Formats, ResultsOfFormat1OpenWhole) {
  EXPECT_EQ(results_json(read_results(released / "results-1.json")),
            read_file(released / "results-1.json"));
}

TEST(Formats, SamplesOfFormat1OpenWhole) {
  EXPECT_EQ(samples_json(read_samples(released / "samples-1.json")),
            read_file(released / "samples-1.json"));
}

TEST(Formats, ALaterFormatIsRefusedByName) {
  const TemporaryFolder folder;
  write_file(folder.path() / "later.json", R"({"format": 2})");
  EXPECT_THAT(
      [&] { read_results(folder.path() / "later.json"); },
      testing::ThrowsMessage<InputError>(HasSubstr("later.json: not a results file: format 2")));
  EXPECT_THROW(read_samples(folder.path() / "later.json"), InputError);
}

Exercise exercise_with(const std::string& settings, const std::string& without = "") {
  const TemporaryFolder folder;
  Files files{{"exercise.toml", settings}, {"README.md", ""}, {"checks/trials.cpp", ""}};
  files.erase(without);
  write_files(folder.path() / "exercises/e", files);
  return load_exercise(folder.path(), "e");
}

TEST(Formats, AnExerciseOfFormat1OpensWholeFromAnyEditor) {
  const std::string text = read_file(released / "exercise-1.toml");
  for (const auto& saved : {text, "\xEF\xBB\xBF" + replaced(text, "\n", "\r\n")}) {
    const Exercise exercise = exercise_with(saved);
    EXPECT_EQ(exercise.problem, "");
    EXPECT_EQ(std::tie(exercise.title, exercise.order, exercise.points, exercise.stubs),
              std::tuple("Größe", 5, 2.5, 3));
    EXPECT_EQ(std::tie(exercise.most_steps, exercise.most_heap_mib), std::tuple(2'000'000, 64));
    EXPECT_THAT(exercise.hints, testing::ElementsAre("One.", "Two\nlines."));
    EXPECT_THAT(exercise.student_files, testing::ElementsAre("a.cpp", "b.hpp"));
  }
}

TEST(Formats, AMistakeInAnExerciseHasFileLineAndCause) {
  const std::string start = "title = 'T'\norder = 1\n";
  const std::pair<std::string, std::string> mistakes[] = {
      {"", "exercise.toml:1: 'points' is missing"},
      {"points = '3'", "exercise.toml:3: 'points' must be a number above 0"},
      {"points = nan", "exercise.toml:3: 'points' must be a number above 0"},
      {"points = ", "exercise.toml:3: "},
      {"points = 1\nhints = 'x'", "exercise.toml:4: 'hints' must be a list"},
      {"points = 1\nfiles = ['../x.cpp']", "exercise.toml:4: '../x.cpp' must be a plain name"},
      {"points = 1\n[limits]\nstep = 1",
       "exercise.toml:5: unknown key 'step'. Did you mean 'steps'?"},
      {"format = 2\nnew_key = 1", "exercise.toml:3: this version of Assay reads only format = 1"}};
  for (const auto& [rest, message] : mistakes)
    EXPECT_THAT(exercise_with(start + rest).problem, HasSubstr("exercises/e/" + message));
  EXPECT_THAT(exercise_with(start + "points = 1", "README.md").problem,
              HasSubstr("exercises/e/README.md: this file is missing"));
}

TEST(Text, AnyBytesBecomeSafeAndAreCutBetweenCharacters) {
  EXPECT_EQ(printable("é\xFF\x1B\n\xED\xA0\x80"), "é\uFFFD\\x1b\n\uFFFD\uFFFD\uFFFD");
  EXPECT_EQ(shortened("aéb", 2), "a [cut]");
}

TEST(Mutants, ChangeCodeAndLeaveCommentsStringsAndDeclarations) {
  std::vector<std::string> changes;
  for (const auto& mutant :
       mutants_of({{"f.cpp", "// a < b\nauto s = \"1 < 2\";\nif (a == 1) f();\n"}}))
    changes.push_back(mutant.change);
  EXPECT_THAT(changes, testing::UnorderedElementsAre(
                           "if (a != 1) f();   [was ==]", "if (a == 2) f();   [was 1]",
                           "if (a == 0) f();   [was 1]", "if (a == 1) f();   [dropped]"));
}

TEST(Scripts, KeepUnixLineEndsInEveryCheckout) {
  EXPECT_THAT(read_file(fs::path(ASSAY_SOURCE) / ".gitattributes"),
              HasSubstr("* text=auto eol=lf"));
  EXPECT_THAT(read_file(fs::path(ASSAY_SOURCE) / "assay"), testing::Not(HasSubstr("\r")));
}

}  // namespace
}  // namespace assay
