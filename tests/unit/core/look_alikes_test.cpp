#include "staff/similarity/look_alikes.hpp"

#include <gtest/gtest.h>

#include <set>

#include "course/course.hpp"
#include "course/source_code.hpp"
#include "process/process.hpp"
#include "staff/authoring/solutions.hpp"

namespace assay {
namespace {

/// With new names for its members and short variables, and a comment after every token.
Files disguised(Files files) {
  const std::set<std::string> kept{"if", "do", "for", "int", "new", "std", "try"};
  for (auto& [name, text] : files) {
    const auto tokens = tokens_of(text);
    text.clear();
    for (const auto& token : tokens) {
      const bool is_own = std::isalpha(static_cast<unsigned char>(token.text[0])) != 0 &&
                          !kept.contains(token.text) &&
                          (token.text.ends_with('_') || token.text.size() <= 3);
      text += (is_own ? "my_" : "") + token.text + " // mine\n";
    }
  }
  return files;
}

TEST(LookAlikes, ADisguisedCopyIsListedAndNoIndependentDesignOrStarter) {
  if (!find_program("sim_c++")) GTEST_SKIP() << "sim_c++ is not installed";
  for (const auto& exercise : load_course(ASSAY_SOURCE).exercises) {
    std::vector<Files> solutions;
    for (const auto& design : correct_designs(exercise)) solutions.push_back(design.files);
    solutions.insert(solutions.end(), {exercise.working_copy(), exercise.working_copy(),
                                       disguised(solutions.front())});
    const auto pairs = find_look_alikes(solutions, exercise.working_copy()).value().pairs;
    ASSERT_EQ(pairs.size(), 1U) << exercise.name;
    EXPECT_EQ(pairs[0].first, 0U) << exercise.name;
    EXPECT_EQ(pairs[0].second, solutions.size() - 1) << exercise.name;
  }
}

TEST(LookAlikes, ACopyIsFoundBesideALargeRingAndTheTimeIsLimited) {
  if (!find_program("sim_c++")) GTEST_SKIP() << "sim_c++ is not installed";
  const Exercise exercise = load_exercise(ASSAY_SOURCE, "chained_table");
  const auto designs = correct_designs(exercise);
  std::vector<Files> solutions(60, designs.at(0).files);
  solutions[7] = designs.at(1).files;
  solutions[45] = disguised(solutions[7]);
  std::set<std::size_t> listed;
  const LookAlikes found = find_look_alikes(solutions, exercise.working_copy()).value();
  for (const auto& pair : found.pairs) {
    EXPECT_EQ(pair.first == 7, pair.second == 45);
    listed.insert({pair.first, pair.second});
  }
  EXPECT_EQ(listed.size(), solutions.size());
  EXPECT_EQ(find_look_alikes(solutions, exercise.working_copy(), 1, 0).value().left_out, 60U);
}

}  // namespace
}  // namespace assay
