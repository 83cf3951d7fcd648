#pragma once

#include "course/course.hpp"

namespace assay {

/// What a handout knows of its assignment, and of the checks that it lacks. It has no seed.
struct HandoutFile {
  std::string hand_in{};  ///< where the work goes, in the instructor's words
  std::string due{};      ///< as it is shown
  std::map<std::string, double> hidden_points{};

  static fs::path path() { return fs::path(Exercise::copy_in_handout) / "handout.toml"; }
  std::string text() const;
};

/// Empty for a course without one. Throws InputError with file, line and cause.
HandoutFile read_handout_file(const Course& course);

}  // namespace assay
