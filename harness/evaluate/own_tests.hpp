#pragma once

#include "evaluate/evaluator.hpp"

// A student's my_tests.cpp.
namespace assay {

/// What a student starts from: the exercise's file, or else one with the includes and no test.
std::string own_tests_of(const Exercise& exercise);

/// The cached program with `source` as my_tests.cpp. Throws BuildFailure.
fs::path build_own_tests(const Evaluator& evaluator, const Exercise& exercise, Solution solution,
                         const std::string& source);

struct OwnTest {
  std::string name;    ///< "Suite.Test"
  std::string filter;  ///< for GoogleTest, to run it with all its parameters or types
};

/// Those that the text shows, without a compiler.
std::vector<OwnTest> tests_in(const std::string& source);

/// The case that a judge has left beside `replay_file`, as a TEST that is not yet in `source`.
struct SavedTest {
  std::string name;
  std::string check;  ///< that failed on it
  std::string body;

  std::string text() const;
};

std::optional<SavedTest> saved_test_from(const fs::path& replay_file, const Exercise& exercise,
                                         const Evaluator& evaluator, const std::string& source);

}  // namespace assay
