#include "staff/report/gradescope.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "staff/report/wording.hpp"
#include "support/text.hpp"

namespace assay {

using namespace report;

namespace {

using Json = nlohmann::json;

constexpr std::size_t most_output_bytes = 16000;

/// A skipped check's message names its prerequisite, which may be hidden.
bool waits_for_hidden_check(const ExerciseResult& exercise, const CheckResult& check) {
  return !check.hidden && check.status == Status::skipped &&
         std::any_of(exercise.checks.begin(), exercise.checks.end(), [&](const auto& other) {
           return other.hidden && contains(check.message, other.name);
         });
}

Json test_of(const ExerciseResult& exercise, const CheckResult& check) {
  const std::string output = waits_for_hidden_check(exercise, check)
                                 ? verdict(check)
                                 : explanation(check, most_output_bytes);
  return {{"name", printable(full_name(exercise, check))},
          {"score", check.score() * exercise.scale()},
          {"max_score", check.max_score * exercise.scale()},
          {"status", check.status == Status::passed ? "passed" : "failed"},
          {"output", output},
          {"visibility", check.hidden ? "after_published" : "visible"}};
}

/// Hidden ones come last: Gradescope numbers tests by position, and a gap would show.
Json tests_of(const Results& results) {
  Json tests = Json::array();
  for (const bool hidden : {false, true}) {
    for (const auto& exercise : results.exercises) {
      for (const auto& check : exercise.checks) {
        if (check.hidden == hidden) tests.push_back(test_of(exercise, check));
      }
    }
  }
  return tests;
}

}  // namespace

std::string gradescope_json(const Results& graded) {
  const Results results = without_secret_seed(graded);
  // Students read `output`, so it has no total: that would give away the hidden points.
  Json file = {{"output", circumstances(results)}, {"output_format", "text"},
               {"test_output_format", "text"},     {"test_name_format", "text"},
               {"visibility", "visible"},          {"stdout_visibility", "hidden"}};
  if (results.has_grader_error()) {
    file["output"] = std::string(no_grade_notice) + "\n" + circumstances(results);
    // Gradescope rejects a file without a score, and would then show no reason.
    file["score"] = 0;
    file["extra_data"] = {{"grader_error", true}};
  } else {
    file["score"] = results.score();
    file["tests"] = tests_of(results);
  }
  return file.dump(2) + "\n";
}

}  // namespace assay
