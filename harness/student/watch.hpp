#pragma once

#include <vector>

#include "student/student_state.hpp"

namespace assay {

/// Follows a student through exercises: checks the first that does not pass, then each one that is
/// saved, and moves on when one passes.
class Watch {
 public:
  Watch(const std::vector<Exercise>& exercises, const Evaluator& evaluator,
        const StudentState& state, std::uint64_t seed);

  /// Checks the current exercise. If it passes, the next one that has not becomes the current one.
  ExerciseResult check();

  /// Whether a file was saved since the last call. Its exercise becomes the current one.
  bool notice_save();

  const std::vector<Exercise>& exercises() const { return exercises_; }
  const Exercise& current() const { return exercises_[current_]; }
  std::size_t done() const;
  bool all_done() const { return done() == exercises_.size(); }

 private:
  const std::vector<Exercise>& exercises_;
  const Evaluator& evaluator_;
  const StudentState& state_;
  std::uint64_t seed_;
  std::size_t current_ = 0;
  std::vector<Files> seen_;
  std::vector<bool> passes_;
};

/// These return when everything passes, or the student quits. The first is for a log or a pipe.
void print_results(Watch& watch);
void show_on_screen(Watch& watch, const Course& course, const StudentState& state,
                    const std::vector<std::string>& notes);

}  // namespace assay
