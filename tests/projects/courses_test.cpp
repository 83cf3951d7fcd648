// The bundled course, as it is and as it was released.

#include <fnmatch.h>

#include "../command_test.hpp"

namespace assay {
namespace {

class ReleasedCourse : public CommandTest, public testing::WithParamInterface<std::string> {
 protected:
  void SetUp() override {
    const Arguments git{"git", "-c", "safe.directory=*", "-C", source};
    if (!call(git + Arguments{"archive", "-o", at("course.tar"), GetParam()}).succeeded())
      GTEST_SKIP() << "this needs the project's whole history";
    ASSERT_THAT(shell("mkdir course; tar -xf course.tar -C course"), EndsWithStatus(0));
  }

  Results grade_references(const Arguments& options) {
    printed_ = assay(Arguments{"grade", "sent", "--course", "course"} + options);
    return read_results(at("results/results.json"));
  }
};

TEST_P(ReleasedCourse, GivesItsReferencesFullMarks) {
  ASSERT_THAT(shell("mkdir sent; cp course/reference/*/*.?pp sent"), EndsWithStatus(0));
  const Results results = grade_references({});
  EXPECT_EQ(std::ssize(results.exercises),
            std::distance(fs::directory_iterator(at("course/exercises")), {}));
  EXPECT_EQ(results.score(), results.max_score()) << printed_.output;
  EXPECT_THAT(printed_.output, Not(HasSubstr("counts as passed")));

  // On this seed, the later release has a check that is wrong.
  const Results unlucky = grade_references({"--exercise", "open_addressing", "--seed", "770007"});
  EXPECT_EQ(unlucky.score(), 12) << printed_.output;
}

INSTANTIATE_TEST_SUITE_P(Of, ReleasedCourse, testing::Values("1aa060b", "609ad24"),
                         [](const auto& test) { return test.param; });

Arguments bundled_exercises() {
  Arguments names;
  for (const auto& folder : fs::directory_iterator(source / "exercises"))
    names.push_back(folder.path().filename());
  return names;
}

class BundledExercise : public CommandTest, public testing::WithParamInterface<std::string> {};

TEST_P(BundledExercise, HasCasesThatCompileAndASavedTestThatFails) {
  EXPECT_THAT(assay({"verify", GetParam(), "--cases", "--jobs", "1", "--course", source}),
              Says(0, "its saved case fails"));
}

// In quicksort, one known slip crashes nearly every call. See docs/statistics.md.
TEST_P(BundledExercise, LeavesEachKnownSlipOverHalf) {
  const Ending verified = assay({"verify", GetParam(), "--jobs", "1", "--course", source});
  int slips = 0;
  int at_half_or_less = 0;
  for (const auto& line : lines_of(verified.output)) {
    if (!contains(line, "; slip, ")) continue;
    const auto mark = split(line.substr(line.rfind(' ') + 1), '/');
    ++slips;
    at_half_or_less += 2 * std::stod(mark.at(0)) <= std::stod(mark.at(1)) ? 1 : 0;
  }
  EXPECT_GT(slips, 0);
  EXPECT_EQ(at_half_or_less, GetParam() == "quicksort" ? 1 : 0) << verified.output;
}

struct Row {
  std::string name;
  double points;
};

/// A row of a suite names its tests by a pattern in backticks, and may say "2 × 0.5".
std::vector<Row> table_of_points(const std::string& task) {
  std::vector<Row> rows;
  bool is_in_table = false;
  for (const auto& line : lines_of(task)) {
    const auto cells = split(line, '|');
    if (cells.size() != 4) is_in_table = false;
    if (is_in_table && !line.starts_with("|-")) {
      const std::string name(trimmed(cells[1].substr(0, cells[1].find("(cap"))));
      const auto factors = split(replaced(cells[2], "×", "x"), 'x');
      rows.push_back(
          {name.starts_with('`') ? split(name, '`')[1] : name,
           std::stod(factors.back()) * (factors.size() > 1 ? std::stod(factors[0]) : 1)});
    }
    is_in_table = is_in_table || line.ends_with("| Points |");
  }
  return rows;
}

TEST_P(BundledExercise, HasTheTableOfPointsOfItsChecks) {
  write_files(at("sent"), {{"nothing.txt", ""}});
  printed_ = assay({"grade", "sent", "--course", source, "--exercise", GetParam()});
  std::vector<CheckResult> checks = read_results(at("results/results.json")).exercises.at(0).checks;
  for (const auto& [name, points] :
       table_of_points(read_file(source / "exercises" / GetParam() / "README.md"))) {
    double sum = 0;
    std::erase_if(checks, [&, &name = name](const CheckResult& check) {
      const bool is_its =
          check.hidden ? name.starts_with("decided at grading")
                       : check.name == name || fnmatch(name.c_str(), check.name.c_str(), 0) == 0;
      sum += is_its ? check.max_score : 0;
      return is_its;
    });
    EXPECT_NEAR(sum, points, 1e-9) << name;
  }
  for (const auto& check : checks) ADD_FAILURE() << "the table lacks '" << check.name << "'";
}

INSTANTIATE_TEST_SUITE_P(Each, BundledExercise, testing::ValuesIn(bundled_exercises()),
                         [](const auto& test) { return test.param; });

}  // namespace
}  // namespace assay
