#pragma once

#include <optional>
#include <string>
#include <vector>

#include "course/exercise.hpp"

namespace assay {

struct Course {
  fs::path root;
  std::string title;
  std::vector<Exercise> exercises;  ///< in teaching order, broken ones included

  /// A handout has no references.
  bool is_handout() const { return !fs::is_directory(root / "reference"); }

  /// These throw InputError, with a suggestion, for an unknown name. No names select all.
  const Exercise& find(const std::string& name) const;
  std::vector<Exercise> select(const std::vector<std::string>& names) const;
};

/// For exercises that are handed in together, since a submission's files are recognized by name
/// alone. Throws InputError.
void require_distinct_files(const std::vector<Exercise>& exercises);

Course load_course(const fs::path& root);

/// The nearest folder, from `start` upwards, that has a course.toml.
std::optional<fs::path> course_around(const fs::path& start);

}  // namespace assay
