#pragma once

#include <optional>

#include "cli/invocation.hpp"
#include "evaluate/evaluator.hpp"

namespace assay {

/// What is remembered about a working copy between commands: results, failing cases and the hints
/// shown. A handout keeps it in build/, so that it moves along. Losing it loses no work.
class StudentState {
 public:
  StudentState(const Installation& installation, const Course& course);

  /// Checks the working copy, and remembers the result and the first failing case.
  ExerciseResult check(const Evaluator& evaluator, const Exercise& exercise,
                       std::uint64_t seed) const;

  /// The last result if it still holds, and otherwise a new one. Without `seed`, any will do.
  ExerciseResult current_result(const Evaluator& evaluator, const Exercise& exercise,
                                std::optional<std::uint64_t> seed = {}) const;

  /// Nothing if the student's files have changed since the last check.
  std::optional<ExerciseResult> last_result(const Exercise& exercise) const;

  bool is_done(const Exercise& exercise) const;

  /// The exercise of that name. For an empty name: the one whose folder is the current one, else
  /// the one that was last edited or named, else the first.
  const Exercise& choose(const std::string& name) const;

  /// The next hint with its number, or all of them once the last was shown.
  std::string next_hint(const Exercise& exercise) const;
  void forget_hints(const Exercise& exercise) const;

  /// Its number rises when the runner's requests change their form.
  fs::path failing_case(const Exercise& exercise) const {
    return file_of(exercise, "failing-case-5");
  }

  const fs::path& folder() const { return folder_; }

 private:
  fs::path file_of(const Exercise& exercise, const std::string& name) const {
    return folder_ / exercise.name / name;
  }
  Results stored_results(const Exercise& exercise) const;
  fs::file_time_type last_use_of(const Exercise& exercise) const;

  const Course& course_;
  fs::path folder_;
};

}  // namespace assay
