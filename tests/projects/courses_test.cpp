// The bundled course, as it is and as it was released.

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

INSTANTIATE_TEST_SUITE_P(Each, BundledExercise, testing::ValuesIn(bundled_exercises()),
                         [](const auto& test) { return test.param; });

}  // namespace
}  // namespace assay
